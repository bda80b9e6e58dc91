// What the two forms that add an app share: the one for a recipe and the one for a kind.
import { get, type Suggestions } from '../../lib/api';
import { byName } from '../../lib/listing';
import type { ClientRow } from './client';

export interface Person {
  id: string;
  name: string;
  username: string;
  chosenAppsOnly: boolean;
}

export interface Household {
  roles: string[];
  people: Person[];
  clientIds: string[];
}

export async function getHousehold(): Promise<Household> {
  const [{ roles }, people, clients] = await Promise.all([
    get<Suggestions>('/suggestions'),
    get<Person[]>('/users'),
    get<ClientRow[]>('/clients'),
  ]);
  return { roles, people: people.toSorted(byName), clientIds: clients.map((c) => c.clientId) };
}

/** Of the people who are ticked, those whose tick the form shows. */
export const ticksInSight = (people: Person[], ticked: string[], chosenUsersOnly: boolean) =>
  people
    .filter((person) => ticked.includes(person.id) && (chosenUsersOnly || person.chosenAppsOnly))
    .map(({ id }) => id);
