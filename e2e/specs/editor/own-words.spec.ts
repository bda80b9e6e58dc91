import { button, expect, field, maria, screens, test, zoe } from './household.ts';

test.use(screens.phone);

test('slips in a new app are told in the household’s names, and its own name is kept', async ({
  page,
  openEditor,
}) => {
  const server = await openEditor('/clients/recipes/immich', { users: [maria, zoe], clients: [] });
  const [marias, zoes] = [maria, zoe].map(({ name }) => field(page, `${name} at Immich`));
  const add = button(page, 'Add app');
  await field(page, 'Immich’s address').fill('pics.example');
  await field(page, 'Name').fill('Album');
  await page.getByRole('radio', { name: 'Yes, and they should keep them' }).check();
  await marias.fill('us at example.org');
  await add.click();
  await expect(marias).toHaveAccessibleDescription('Use an address such as anna@example.org.');

  await marias.fill('us@example.org');
  await zoes.fill('Us@example.org');
  await add.click();
  await expect(marias).toHaveAccessibleDescription(
    `${maria.name} and ${zoe.name} would both be “us@example.org” at Album, and so share one account.`,
  );
  await zoes.fill('zoe@example.org');
  await expect(marias).toHaveAccessibleDescription('');

  await add.click();
  await page.waitForURL(/connect/);
  await page.goto(server.url);
  await expect(page.getByRole('link', { name: 'Album', exact: true })).toBeVisible();
});
