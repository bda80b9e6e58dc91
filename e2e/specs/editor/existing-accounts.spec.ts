import { nextcloud } from '../../../frontend/src/features/recipes/apps/nextcloud.ts';
import { fillIn, registration } from '../../../frontend/src/features/recipes/recipe.ts';
import { expectAccessible, expectNoSidewaysScroll } from '../../support/index.ts';
import {
  agree,
  button,
  card,
  clientSecret,
  expect,
  field,
  maria,
  password,
  photos,
  screens,
  test,
  zoe,
} from './household.ts';

test.use(screens.phone);

const lena = { name: 'Lena', username: 'lena', password, chosenAppsOnly: true };
const unnamed = (page) => page.getByRole('note', { name: 'People without a name there' });

const read = async (page, server, path) =>
  (await page.request.get(`${server.url}/panel/api${path}`)).json();

async function settingsAt(page, server, clientId) {
  const users = await read(page, server, '/users');
  return Object.fromEntries(users.map(({ username, apps }) => [username, apps?.[clientId]]));
}

test('people keep their accounts in a new app, and a slip makes nothing', async ({
  page,
  openEditor,
}) => {
  const users = [maria, zoe, lena];
  const server = await openEditor('/clients/recipes/immich', { users, clients: [] });
  const [marias, zoes, lenas] = users.map(({ name }) => field(page, `${name} at Immich`));
  const add = button(page, 'Add app');
  await field(page, 'Immich’s address').fill('pics.example');
  await page.getByRole('radio', { name: 'Yes, and they should keep them' }).check();
  await add.click();
  await expect(marias).toHaveAccessibleDescription(/at least one person/);

  await expect(lenas).toBeHidden();
  await page.getByRole('checkbox', { name: 'Lena' }).check();
  await lenas.fill('lena@example.org');
  await expect(unnamed(page)).toContainText(`${maria.name} and ${zoe.name}`);
  await page.getByRole('checkbox', { name: 'Lena' }).uncheck();

  await marias.fill('maria@example.org');
  await zoes.fill('zoe at example.org');
  await add.click();
  await expect(zoes).toBeFocused();
  await expect(zoes).toHaveAccessibleDescription(/Use an address/);
  await zoes.fill('Maria@example.org');
  await add.click();
  await expect(zoes).toHaveAccessibleDescription(/share one account/);
  await expectNoSidewaysScroll(page);
  await expectAccessible(page);
  expect(await read(page, server, '/clients')).toEqual([]);

  await zoes.fill(' Zoe@Example.org ');
  await page.reload();
  await add.click();
  await expect(card(page, 'Accounts that exist already')).toContainText('zoe@example.org');
  await expect(unnamed(page)).toBeHidden();
  expect(await settingsAt(page, server, 'immich')).toEqual({
    maria: { level: 'admin', claims: { email: 'maria@example.org' } },
    zoe: { claims: { email: 'zoe@example.org' } },
  });
});

test('names are given later at an older app, whose settings follow them', async ({
  page,
  openEditor,
}) => {
  const address = 'https://cloud.example';
  const client = { ...registration(nextcloud, address), id: photos.id, clientSecret };
  const users = [maria, { ...zoe, apps: { nextcloud: { claims: { quota: 50 } } } }, lena];
  const server = await openEditor(`/clients/${client.id}/connect`, { users, clients: [client] });
  const steps = card(page, 'Set up the app').getByRole('list').first();
  async function expectSteps(hasAccounts) {
    const connection = { issuer: server.url, address, clientId: 'nextcloud', hasAccounts };
    const expected = fillIn(nextcloud, { ...connection, clientSecret: 'YOUR-CLIENT-SECRET' });
    const texts = expected.flatMap((step) => step.text ?? step.fields.map(({ value }) => value));
    await expect(steps.getByRole('status')).toHaveText(
      texts.filter((text) => typeof text === 'string' && text !== ''),
    );
    return JSON.stringify(expected);
  }
  async function callZoe(name) {
    await button(page, `Change username of ${zoe.name}`).click();
    await field(page, 'Their username there').fill(name);
  }
  const without = await expectSteps(false);

  await page.getByText('Do people have accounts there already?').click();
  await callZoe('maria');
  await button(page, 'Save').click();
  await expect(field(page, 'Their username there')).toHaveAccessibleDescription(/share one/);
  await field(page, 'Their username there').fill('Zoe ONeill');
  await agree(page, 'Save');
  await expect(page.getByText('This may have changed the settings')).toBeVisible();
  expect(await expectSteps(true)).not.toBe(without);

  await page.reload();
  await expectSteps(true);
  await expect(unnamed(page)).toContainText(`No username for ${maria.name}.`);
  await expectNoSidewaysScroll(page);
  await expectAccessible(page);

  await callZoe('');
  await agree(page, 'Save');
  await expectSteps(false);
  expect((await settingsAt(page, server, 'nextcloud')).zoe).toEqual({ claims: { quota: 50 } });
});
