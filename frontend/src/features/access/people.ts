import { get } from '../../lib/api';
import { byName, searched } from '../../lib/listing';
import type { UserRow } from '../users/user';
import { allCells, getAccess, pageSize } from './access';

export const getPeople = async () => (await get<UserRow[]>('/users')).toSorted(byName);

export const peopleFound = (people: UserRow[], search: string) =>
  searched(people, search, ({ name, username }) => `${name} ${username}`);

/** Pages are counted from 1. */
export const onPage = <T>(rows: T[], page: number, size = pageSize) =>
  rows.slice((page - 1) * size, page * size);

/** The IDs of all who have an app now. */
export async function whoHas(client: string, people: UserRow[]): Promise<string[]> {
  const ids: string[] = [];
  for (let page = 1; page <= Math.ceil(people.length / pageSize); page++) {
    const cells = allCells(await getAccess(onPage(people, page), client));
    ids.push(...cells.filter(({ verdict }) => verdict.ticked).map(({ user }) => user.id));
  }
  return ids;
}
