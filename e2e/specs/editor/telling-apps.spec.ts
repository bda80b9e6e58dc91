import type { Locator } from '@playwright/test';
import {
  agree,
  button,
  card,
  expect,
  field,
  heading,
  link,
  photos,
  save,
  screens,
  unfold,
  zoe,
} from './household.ts';
import {
  dialog,
  expectPresentable,
  expectTold,
  markup,
  notTold,
  onlyPhotos,
  test,
  wiki,
} from './signed-in.ts';

test.describe('on a phone', () => {
  test.use(screens.phone);

  test('a delivery that fails shows its cause, and arrives when it is tried again', async ({
    page,
    household,
    app,
  }) => {
    const { server, atWiki } = await household(`/users/${zoe.id}`);
    app.status = 503;
    await button(page, 'Sign out everywhere').click();
    await agree(page, 'Sign out everywhere');

    const row = (name: string) =>
      field(page, 'All apps').getByRole('listitem').filter({ hasText: name });
    await expect(async () => {
      await page.goto(`${server.url}/panel/clients`);
      await expect(row('Wiki')).toContainText('Failing', { timeout: 1000 });
    }).toPass();
    await expect(row('Photos').getByText('No', { exact: true })).toBeVisible();
    await expect(row('Garden sensor')).toContainText('Not needed');

    await page.goto(`${server.url}/panel/sign-out-everyone`);
    await expect(notTold(page)).toHaveText([...onlyPhotos, /^Wiki is not getting its messages/]);
    await page.getByRole('link', { name: /^See why.*Wiki/ }).click();
    const told = card(page, 'When someone is shut out');
    await expect(told.getByText(`503 Service Unavailable: ${markup}`)).toBeInViewport();
    await expect(page.locator('img[src=x], b')).toHaveCount(0);
    await expect(link(page, 'Not getting its messages')).toBeVisible();
    await expectPresentable(page);

    app.status = 200;
    const retry = page.waitForResponse(`**/clients/${wiki.id}/logouts`);
    await button(told, 'Try again').click();
    expect((await retry).status()).toBe(200);
    await expect(told).toContainText('It last took a message just now');
    await expectTold(app, atWiki);
    await link(page, 'Apps').click();
    await expect(row('Wiki').getByText('Yes', { exact: true })).toBeVisible();
  });
});

test('each way to shut someone out names the app that cannot be told', async ({
  page,
  household,
}) => {
  const { server } = await household(`/users/${zoe.id}`);
  await expect(heading(page)).toHaveText(zoe.name);
  await expect(notTold(page)).toHaveCount(0);
  async function expectQuestionNamesPhotos(action: string) {
    await button(page, action).click();
    await expect(notTold(dialog(page)), action).toHaveText(onlyPhotos);
    await agree(page, 'Cancel');
  }
  for (const action of [
    'Set a password',
    'End Firefox on Linux',
    'End Photos',
    'Sign out everywhere',
    'Delete person',
  ]) {
    await expectQuestionNamesPhotos(action);
  }

  const disabled = page.getByRole('switch', { name: 'Disabled' });
  async function expectEditNamesPhotos(edit: Locator, undo = edit) {
    await edit.click();
    await expect(notTold(page)).toHaveText(onlyPhotos);
    await undo.click();
    await expect(notTold(page)).toHaveCount(0);
  }
  await expectEditNamesPhotos(disabled);
  await expectEditNamesPhotos(button(page, 'For a week'), button(page, 'Never'));
  await unfold(page);
  await button(page, 'Remove api.read').click();
  await expect(notTold(page)).toHaveCount(0);
  await button(page, 'Remove family').click();
  await save(page);
  await expect(notTold(page)).toHaveText(onlyPhotos);

  await page.goto(`${server.url}/panel/clients/${photos.id}`);
  await expectEditNamesPhotos(disabled);
  await page.getByText('More settings').click();
  await expectEditNamesPhotos(
    button(page, 'Remove auth.token'),
    page.getByRole('button', { name: /^Add auth.token/ }),
  );
  await expectEditNamesPhotos(page.getByRole('switch', { name: 'Public' }));
  await button(page, 'Replace secret').click();
  await expectEditNamesPhotos(page.getByRole('switch', { name: 'End its tokens too' }));
  await agree(page, 'Cancel');
  await expectQuestionNamesPhotos('Delete app');
  await button(page.locator('[data-field=requiredRole]'), 'Remove family').click();
  await expect(notTold(page)).toHaveCount(0);
  await field(page, 'Required roles').fill('adults');
  await expect(notTold(page)).toHaveText(onlyPhotos);
  await save(page);

  await page.goto(`${server.url}/panel/sign-out-everyone`);
  await expectQuestionNamesPhotos('Sign everyone out…');

  await page.goto(`${server.url}/panel/users/new`);
  await button(page, 'Guest').click();
  for (const name of ['Wiki', 'Photos']) await page.getByRole('checkbox', { name }).check();
  await expect(
    page.getByRole('listitem').filter({ hasText: 'May keep them signed in' }),
  ).toHaveText([/Photos/]);
});

test('losing a role warns of no app that is ticked', async ({ page, household }) => {
  await household(`/users/${zoe.id}?field=role`);
  await button(page, 'Remove family').click();
  await expect(notTold(page)).toHaveText(onlyPhotos);
  await page.getByRole('switch', { name: 'Only the apps I tick' }).click();
  await expect(notTold(page)).toHaveCount(0);
  await save(page);
  await expect(page.getByRole('checkbox', { name: `${zoe.name} at Photos` })).toBeChecked();
});

test('the warning leads to the cure, after which the app is told', async ({
  page,
  household,
  app,
}) => {
  const { server, atWiki } = await household(`/users/${zoe.id}`);
  await button(page, 'End Firefox on Linux').click();
  await dialog(page)
    .getByRole('link', { name: /^Set it up.*Photos/ })
    .click();
  const address = field(page, 'Back-channel logout URI');
  await expect(address).toBeFocused();
  await expect(dialog(page)).toBeHidden();
  const told = card(page, 'When someone is shut out');
  await expect(told).toContainText('Photos is not told');

  await address.fill('ftp://photos.example/logout');
  await button(page, 'Save changes').click();
  await expect(address).toHaveAttribute('aria-invalid', 'true');
  await address.fill(`${app.url}/logout`);
  await save(page);
  await expect(told).toContainText('Photos is told');

  await page.goto(`${server.url}/panel/users/${zoe.id}`);
  await button(page, 'End Firefox on Linux').click();
  await expect(page.getByText('Firefox on Linux is signed out')).toBeVisible();
  await expect
    .poll(() => app.taken.flatMap(({ aud }) => aud).sort())
    .toEqual([photos.clientId, wiki.clientId]);
  expect(app.taken).toContainEqual(expect.objectContaining({ sid: atWiki.sid }));
});
