// Coming back from a record finds its list as it was left: the same filters, at the same height.
import { visit } from './navigation.svelte';

const places = new Map<string, { search: string; top: number }>();

export function rememberPlace() {
  places.set(visit.path, { search: location.search, top: scrollY });
}

/** The link back to a view, given its path below /panel. */
export const linkBackTo = (path: string) => `/panel${path}${places.get(path)?.search ?? ''}`;

/** For when a view has its data, and so its full height. */
export function returnToPlace() {
  const place = places.get(visit.path);
  const fromBelow = visit.previousPath.startsWith(`${visit.path}/`);
  if (fromBelow && place?.search === location.search) scrollTo({ top: place.top });
}
