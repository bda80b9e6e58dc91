// What an admin does in the editor to connect an app by its recipe.
import type { Page } from '@playwright/test';
import type { Recipe } from '../../frontend/src/features/recipes/recipe.ts';
import { expect, type Latchkey } from '../apps/index.ts';
import { addClient, field, follow, openEditor, openSection } from '../specs/apps/editor.ts';
import { press } from '../specs/apps/household.ts';

/** Adds the app as the form suggests it, and gives the text of each step. */
export async function addByRecipe(
  page: Page,
  latchkey: Latchkey,
  recipe: Recipe,
  address: string,
  moreFields = {},
) {
  await openEditor(page, latchkey);
  await addClient(page, recipe.name, { [recipe.addressLabel]: address, ...moreFields });
  await expect(field(page, 'Text for step 1')).toBeVisible();
  return page.getByLabel(/^Text for step \d$/).allTextContents();
}

export async function setLevel(page: Page, person: string, app: string, level: string) {
  await openSection(page, 'Apps');
  await follow(page, app);
  await field(page, `Level of ${person} at ${app}`).selectOption(level);
  await expect(page.getByText(`${person} is ${level} at ${app}`)).toBeVisible();
}

export async function setUsernameAt(page: Page, person: string, app: string, username: string) {
  await openSection(page, 'Apps');
  await follow(page, app);
  await press(page, `More for ${person} at ${app}`);
  const dialog = page.getByRole('dialog');
  await dialog.getByText('What they are called there').click();
  await field(dialog, 'Username').fill(username);
  await press(page, 'Save');
  await expect(dialog).toBeHidden();
}
