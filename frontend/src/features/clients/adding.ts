// What the two forms that add an app share: the one for a recipe and the one for a kind.
import { get, type Suggestions } from '../../lib/api';
import { getPeople } from '../access/people';
import type { UserRow } from '../users/user';
import { signsPeopleIn, type ClientRow, type ClientValues } from './client';
import { meets } from './logout';

export type Person = UserRow;

export interface Household {
  roles: string[];
  people: Person[];
  clientIds: string[];
  /** Whether people sign in to any client yet. */
  hasApps: boolean;
}

export async function getHousehold(): Promise<Household> {
  const [{ roles }, people, clients] = await Promise.all([
    get<Suggestions>('/suggestions'),
    getPeople(),
    get<ClientRow[]>('/clients'),
  ]);
  const clientIds = clients.map(({ clientId }) => clientId);
  return { roles, people, clientIds, hasApps: clients.some(signsPeopleIn) };
}

/** Of the people who are ticked, those whose tick the form shows. */
export const ticksInSight = (people: Person[], ticked: string[], chosenUsersOnly: boolean) =>
  people
    .filter((person) => ticked.includes(person.id) && (chosenUsersOnly || person.chosenAppsOnly))
    .map(({ id }) => id);

/** Whether an app is one of a person's, given their tick if any. It only picks whom to list; the server decides. */
export function gets(
  person: Person,
  app: Pick<ClientValues, 'chosenUsersOnly' | 'requiredRole'>,
  tick?: boolean,
): boolean {
  const needsTick = person.chosenAppsOnly || app.chosenUsersOnly;
  return tick ?? (!needsTick && meets(person.role, app.requiredRole));
}
