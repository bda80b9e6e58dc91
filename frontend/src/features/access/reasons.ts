import { weekdayAndTime } from '../../lib/format';
import { household } from '../../lib/timeZone.svelte';
import type { Cell } from './access';
import { allDay, hoursInWords } from './hours';

interface Reason {
  /** What a tick alone does not say, in a few words. */
  brief?: string;
  why: string;
  /** The place to change it, where that is not the tick. */
  cure?: { label: string; path: string };
}

const when = (time: string) => weekdayAndTime(time, household.timeZone);

export function reasonOf(cell: Cell): Reason {
  const { user, app, verdict } = cell;
  const atUser = (label: string, field: string) => ({
    label,
    path: `/users/${user.id}?field=${field}`,
  });
  const atApp = (label: string, field: string) => ({
    label,
    path: `/clients/${app.id}?field=${field}`,
  });
  switch (verdict.denial) {
    case '':
      return whyAllowed(cell);
    case 'outside_hours': {
      const opens = verdict.opensAt && when(verdict.opensAt);
      return {
        brief: opens ? `Opens ${opens}` : 'Closed now',
        why: `It is outside their hours.${opens ? ` ${app.name} opens again ${opens}.` : ''}`,
      };
    }
    case 'blocked':
      return { why: `${user.name} was unticked, and stays out whatever their roles.` };
    case 'not_chosen':
      return {
        why: user.chosenAppsOnly
          ? `${user.name} gets only the apps that you tick.`
          : `${app.name} is only for the people that you tick.`,
      };
    case 'missing_role':
      return {
        brief: 'Lacks the role',
        why: `${app.name} requires the role ${app.requiredRole.join(' or ')}, which ${user.name} does not have. A tick lets them in without it.`,
        cure: atUser('Edit their roles', 'role'),
      };
    case 'user_disabled':
      return {
        brief: 'Disabled',
        why: `${user.name} is disabled.`,
        cure: atUser('Enable them', 'loginDisabled'),
      };
    case 'user_expired':
      return {
        brief: 'Expired',
        why: `The time given to ${user.name} has run out.`,
        cure: atUser('Give them more time', 'expiresAt'),
      };
    case 'client_disabled':
      return {
        brief: 'App disabled',
        why: `${app.name} is disabled.`,
        cure: atApp('Enable it', 'clientDisabled'),
      };
    case 'client_lacks_auth_token':
      return {
        brief: 'App not set up',
        why: `${app.name} lacks the scope auth.token, so nobody can sign in to it.`,
        cure: atApp('Edit its scopes', 'allowedScope'),
      };
    default:
      return { brief: 'Refused', why: `The reason is ${verdict.denial}.` };
  }
}

/** When "for an hour" ends, while it lasts. */
export function letInUntil({ verdict }: Cell): string | undefined {
  const { allowedUntil } = verdict.settings;
  return allowedUntil && Date.parse(allowedUntil) > Date.now() ? when(allowedUntil) : undefined;
}

function whyAllowed(cell: Cell): Reason {
  const { user, app, verdict } = cell;
  const until = letInUntil(cell);
  if (until) return { brief: `Let in until ${until}`, why: `They asked, and may until ${until}.` };

  const limited = verdict.hours && verdict.hours !== allDay;
  const brief = limited ? hoursInWords(verdict.hours) : undefined;
  const closes = verdict.closesAt ? ` It closes ${when(verdict.closesAt)}.` : '';
  if (verdict.settings.allowed) return { brief, why: `${user.name} was ticked.${closes}` };
  if (verdict.admittedBy.length === 0)
    return { brief, why: `${app.name} is for everyone.${closes}` };
  const roles = verdict.admittedBy.join(' and ');
  return { brief, why: `${user.name} has the role ${roles}, which ${app.name} requires.${closes}` };
}
