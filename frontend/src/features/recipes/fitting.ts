// A client does not record the recipe that made it, so these work it out from its addresses.
import { outcome } from '../../lib/outcome';
import type { ClientValues } from '../clients/client';
import { recipes } from './apps';
import { other } from './apps/other';
import { registration, type Recipe } from './recipe';

export function addressFor(recipe: Recipe, client: ClientValues): string {
  const [redirectURI = ''] = client.allowedRedirectURI;
  if (recipe === other) return redirectURI;
  return client.homeURL || (/^https?:\/\/[^/]+/.exec(redirectURI)?.[0] ?? '');
}

/** The redirect URIs that the recipe needs and the client lacks; undefined for an unusable address. */
export function missingURIs(recipe: Recipe, address: string, client: ClientValues) {
  const needed = outcome(() => registration(recipe, address)).value?.allowedRedirectURI;
  return needed?.filter((uri) => !client.allowedRedirectURI.includes(uri));
}

export function recipeFor(client: ClientValues): Recipe {
  const fits = (recipe: Recipe) =>
    missingURIs(recipe, addressFor(recipe, client), client)?.length === 0;
  return recipes.find(fits) ?? other;
}

/** Whether the client sends the levels that the recipe's settings read. */
export function hasLevels({ levels = [], levelClaim }: Recipe, client: ClientValues): boolean {
  const sameClaim = (levelClaim || 'groups') === (client.levelClaim || 'groups');
  return levels.every((level) => sameClaim && client.levels.includes(level));
}
