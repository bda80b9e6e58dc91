// A client does not record the recipe that made it, so these work it out from its names and addresses.
import { outcome } from '../../lib/outcome';
import type { ClientValues } from '../clients/client';
import { freeClientId, slug } from '../clients/clientId';
import { recipes } from './apps';
import { other } from './apps/other';
import { registration, type Recipe } from './recipe';

type Named = ClientValues & { clientId: string };

const originOf = (uri: string) => /^https?:\/\/[^/?#]+/.exec(uri)?.[0] ?? '';

/** The origins that the client's own addresses have. */
export const originsOf = ({ protectedSite, homeURL, allowedRedirectURI }: ClientValues) =>
  [protectedSite, homeURL, ...allowedRedirectURI].map(originOf).filter(Boolean);

const isForSite = (recipe: Recipe) =>
  registration(recipe, recipe.exampleAddress).protectedSite !== '';

/** The recipes for protected sites if the client is one, and else all the others. */
export const recipesLike = (client: ClientValues) =>
  recipes.filter((recipe) => isForSite(recipe) === (client.protectedSite !== ''));

/** How well the recipe, at this address, explains the client. Undefined for an unusable address. */
function fitAt(recipe: Recipe, address: string, client: ClientValues) {
  const planned = outcome(() => registration(recipe, address)).value;
  if (planned?.protectedSite !== client.protectedSite) return undefined;
  const needed = planned.allowedRedirectURI;
  const shared = needed.filter((uri) => client.allowedRedirectURI.includes(uri)).length;
  const sameHome = planned.homeURL === client.homeURL;
  return { address, shared, missing: needed.length - shared, sameHome };
}

function bestFit(recipe: Recipe, client: ClientValues) {
  return [...new Set([client.homeURL, ...originsOf(client)])]
    .flatMap((address) => fitAt(recipe, address, client) ?? [])
    .toSorted((a, b) => b.shared - a.shared || Number(b.sameHome) - Number(a.sameHome))[0];
}

export function addressFor(recipe: Recipe, client: ClientValues): string {
  if (recipe === other) return client.allowedRedirectURI[0] ?? '';
  return bestFit(recipe, client)?.address ?? originsOf(client)[0] ?? '';
}

/** The recipes of whose redirect URIs the client has at least half, the closest first. */
function fittingByURIs(client: ClientValues): Recipe[] {
  return recipesLike(client)
    .filter((recipe) => recipe !== other)
    .map((recipe) => ({ recipe, shared: 0, missing: 0, ...bestFit(recipe, client) }))
    .filter(({ shared, missing }) => shared > 0 && shared >= missing)
    .toSorted((a, b) => a.missing - b.missing || b.shared - a.shared)
    .map(({ recipe }) => recipe);
}

const namesOf = ({ id, name }: Recipe) => [id, slug(name)];

/** Whether the client ID is the recipe's, as gitea or gitea-2 is. */
const hasItsId = (recipe: Recipe, { clientId }: Named) =>
  namesOf(recipe).includes(slug(clientId).replace(/-\d+$/, ''));

const hasItsName = (recipe: Recipe, { name }: Named) => namesOf(recipe).includes(slug(name));

/** Whether the client is called after the recipe, as "Our Gitea" is. */
export const mentions = (recipe: Recipe, { clientId, name }: Named) =>
  namesOf(recipe).some((word) => `-${slug(clientId)}-${slug(name)}-`.includes(`-${word}-`));

/** A protected site has no redirect URI to go by, and so has a recipe only if it is named as one. */
export function recipeFor(client: Named): Recipe | undefined {
  const known = recipesLike(client).filter((recipe) => recipe !== other);
  const fitting = fittingByURIs(client);
  // One URI such as /login says little, unless the client is trusted as those of recipes are.
  const mayGuess = client.trustedClient || client.allowedRedirectURI.length > 1;
  return (
    fitting.find((recipe) => hasItsId(recipe, client)) ??
    fitting.find((recipe) => mentions(recipe, client)) ??
    known.find((recipe) => hasItsId(recipe, client)) ??
    known.find((recipe) => hasItsName(recipe, client)) ??
    (mayGuess ? fitting[0] : undefined) ??
    (client.protectedSite ? undefined : other)
  );
}

/** A free client ID after the app's name or, where only the ID can tell its recipe later, after that. */
export function clientIdFor(recipe: Recipe, client: Named, name: string, taken: string[]): string {
  const fitting = fittingByURIs(client);
  const toldByURIs = recipe === other || (fitting.length === 1 && fitting[0] === recipe);
  return freeClientId(toldByURIs ? name.trim() || client.clientId : recipe.id, taken);
}
