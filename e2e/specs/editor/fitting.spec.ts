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
