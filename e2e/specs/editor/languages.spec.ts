import { button, expect, field, maria, save, screens, test, zoe } from './household.ts';

test.use(screens.phone);

test('an invitation is shared with a message in the language that was chosen', async ({
  page,
  openEditor,
}) => {
  await page.addInitScript(() => {
    navigator.share = async (data) => sessionStorage.setItem('shared', JSON.stringify(data));
  });
  await openEditor('/users/new');
  await field(page, 'Name').fill('Yuki');
  await field(page, 'Language').selectOption('日本語');
  await button(page, 'Invite').click();
  await button(page, 'Share link').click();
  expect(JSON.parse(await page.evaluate(() => sessionStorage.getItem('shared')))).toEqual({
    text: expect.stringMatching(/\p{Script=Hiragana}/u),
    url: await field(page, 'One-time link').innerText(),
  });
});

test('a stored language that is not on the list stays', async ({ page, openEditor }) => {
  await openEditor(`/users/${zoe.id}`, { users: [maria, { ...zoe, language: 'de-AT' }] });
  await field(page, 'Language').selectOption('fr');
  await field(page, 'Language').selectOption('de-AT');
  await field(page, 'Name').fill('Zoë');
  await save(page);
  await page.reload();
  await expect(field(page, 'Language')).toHaveValue('de-AT');
});
