import type { ClientValues } from '../clients/client';
import type { Registration } from './recipe';

/** Something that a recipe sets and a client lacks, since it is older than that or was made by hand. */
export interface Gap {
  field: keyof Registration;
  why: string;
  /** What would be added. */
  entries: string[];
  /** Takes nothing away. Absent if the client has something else there, which only the admin can weigh. */
  change?: Partial<ClientValues>;
}

const lists = {
  allowedRedirectURI: 'Signing in fails without them.',
  postLogoutRedirectURI: 'Lets people return to the app after signing out.',
  allowedScope: 'The app asks for these.',
  impliedScope: 'The app reads these without asking for them.',
  openPaths: 'For phone apps and other programs, which cannot sign in here.',
};

const flags = {
  slidingRefresh: 'Keeps a phone in daily use signed in.',
  allowDeviceGrant: 'Lets it sign people in by showing a code.',
};

function listGaps(planned: Registration, client: ClientValues): Gap[] {
  return (Object.keys(lists) as (keyof typeof lists)[]).flatMap((field) => {
    const entries = planned[field].filter((entry) => !client[field].includes(entry));
    const change = { [field]: [...client[field], ...entries] };
    return entries.length > 0 ? { field, why: lists[field], entries, change } : [];
  });
}

function flagGaps(planned: Registration, client: ClientValues): Gap[] {
  return (Object.keys(flags) as (keyof typeof flags)[])
    .filter((field) => planned[field] && !client[field])
    .map((field) => ({ field, why: flags[field], entries: [], change: { [field]: true } }));
}

function logoutGaps({ backchannelLogoutURI }: Registration, client: ClientValues): Gap[] {
  if (!backchannelLogoutURI || client.backchannelLogoutURI) return [];
  return [
    {
      field: 'backchannelLogoutURI',
      why: 'Tells the app when someone is shut out.',
      entries: [backchannelLogoutURI],
      change: { backchannelLogoutURI },
    },
  ];
}

function levelGaps({ levels, levelClaim }: Registration, client: ClientValues): Gap[] {
  const claim = levelClaim || 'groups';
  const sameClaim = claim === (client.levelClaim || 'groups');
  if (levels.every((level) => sameClaim && client.levels.includes(level))) return [];
  const reads = `The app reads these from the claim ${claim}.`;
  if (client.levels.length > 0) return [{ field: 'levels', why: reads, entries: levels }];
  const why = `${reads} You become its “${levels.at(-1)}”, and everyone else starts as “${levels[0]}”.`;
  return [{ field: 'levels', why, entries: levels, change: { levels, levelClaim } }];
}

export const gapsBetween = (planned: Registration, client: ClientValues): Gap[] =>
  [listGaps, logoutGaps, levelGaps, flagGaps].flatMap((find) => find(planned, client));
