// Which recipe a stored client is taken for. No browser is needed.
import { expect, test } from '@playwright/test';
import { blankClient } from '../../../frontend/src/features/clients/fields.ts';
import { recipes } from '../../../frontend/src/features/recipes/apps/index.ts';
import {
  addressFor,
  clientIdFor,
  recipeFor,
} from '../../../frontend/src/features/recipes/fitting.ts';
import { gapsBetween } from '../../../frontend/src/features/recipes/gaps.ts';
import { registration } from '../../../frontend/src/features/recipes/recipe.ts';

const home = 'https://ours.example';

test('a recipe’s client is recognised and lacks nothing, whatever the household calls it', () => {
  const taken = recipes.map(({ id }) => id);
  for (const recipe of recipes) {
    const planned = { ...blankClient(), ...registration(recipe, home) };
    for (const name of ['', 'Ours', 'عکس']) {
      const clientId = clientIdFor(recipe, planned, name, taken);
      const client = { ...planned, name: name || planned.name, clientId };
      expect(recipeFor(client)?.id, `${recipe.id} as ${clientId}`).toBe(recipe.id);
      expect(gapsBetween(registration(recipe, addressFor(recipe, client)), client)).toEqual([]);
    }
  }
});

test('a client that was made earlier or by hand gets its own recipe, or none', () => {
  const at = (path) => ({ allowedRedirectURI: [home + path], trustedClient: true });
  const site = { protectedSite: home };
  for (const [fields, expected] of [
    [{ ...at('/user/oauth2/latchkey/callback'), name: 'Our Gitea' }, 'gitea'],
    [{ ...at('/user/oauth2/latchkey/callback'), clientId: 'forgejo-2' }, 'forgejo'],
    [at('/sso/OID/redirect/latchkey'), 'jellyfin'],
    [{ ...at('/mistyped'), name: 'Grafana' }, 'grafana'],
    [{ ...at('/login'), trustedClient: false }, 'other'],
    [{ ...at('/callback'), name: 'Sonarr' }, 'other'],
    [{ ...site, name: 'Pi-hole' }, recipes.find(({ name }) => name === 'Pi-hole').id],
    [{ ...site, name: 'Pi-hole charts' }, undefined],
    [{ ...site, name: 'Grafana' }, undefined],
    [{ ...site, openPaths: ['/api/'] }, undefined],
  ]) {
    const client = { ...blankClient(), name: 'Ours', clientId: 'ours', ...fields };
    expect(recipeFor(client)?.id, JSON.stringify(fields)).toBe(expected);
  }
});
