import { button, card, expect, field, follow, photos, save, test } from './household.ts';

test('a recipe’s client is told of a sign-out, and may not show a code', async ({
  page,
  openEditor,
}) => {
  await openEditor('/clients/recipes/immich');
  await field(page, 'Immich’s address').fill('pics.example');
  await button(page, 'Add app').click();
  await expect(card(page, 'Set up the app')).toBeVisible();
  await follow(page, 'Settings');
  await expect(field(page, 'Back-channel logout URI')).toHaveValue(
    'https://pics.example/api/oauth/backchannel-logout',
  );
  await expect(field(page, 'Sign-in by code')).not.toBeChecked();
});

test('a client that is not told is offered its recipe’s address', async ({ page, openEditor }) => {
  await openEditor(`/clients/${photos.id}/connect?recipe=immich`);
  const uri = 'https://photos.example/api/oauth/backchannel-logout';
  const offer = field(page, 'Address for telling Immich');
  await expect(offer).toHaveText(uri);
  await expect(card(page, 'Set up the app')).toContainText(
    'user, admin from the claim immich_role',
  );
  await follow(page, 'this app’s settings');
  await expect(field(page, 'Back-channel logout URI')).toBeFocused();
  await page.keyboard.insertText(uri);
  await save(page);

  await page.goBack();
  await expect(field(page, 'Recipe')).toHaveValue('immich');
  await expect(offer).toBeHidden();
});
