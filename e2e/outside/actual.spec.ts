import type { Page } from '@playwright/test';
import { actual } from '../../frontend/src/features/recipes/apps/actual.ts';
import { address, expect, phone, signIn, test } from '../apps/index.ts';
import { anna, owner, password, press } from '../specs/apps/household.ts';
import { addByRecipe, setUsernameAt } from './editor.ts';
import { actualProcess, packageVersion } from './servers.ts';

// Each visit loads megabytes of script, which a small and busy machine takes long over.
test.slow();
test.use({ actionTimeout: 90_000 });
// Actual's service worker would answer the way back from Latchkey by itself.
test.use({ serviceWorkers: 'block' });

async function open(page: Page, url: string) {
  // The page asks for the newest release, and no setting of the server turns that off.
  await page
    .context()
    .route('https://api.github.com/**', (route) =>
      route.fulfill({ json: { tag_name: `v${actual.version}` } }),
    );
  await page.goto(url);
}

/** Does `steps`, and gives the token with which they bring the page back to Actual. */
async function tokenAfter(page: Page, steps: () => Promise<void>) {
  const [back] = await Promise.all([page.waitForRequest(/\/openid-cb\?token=/), steps()]);
  await page.getByText(/logged in as:/).waitFor();
  return { 'X-Actual-Token': new URL(back.url()).searchParams.get('token')! };
}

async function account(page: Page, url: string, headers: Record<string, string>) {
  const answer = await page.request.get(`${url}/account/validate`, { headers });
  return (await answer.json()).data;
}

async function annaSignsIn(page: Page, url: string) {
  await open(page, url);
  await press(page, 'Sign in with OpenID');
  return account(page, url, await tokenAfter(page, () => signIn(page, 'anna', password)));
}

test('the recipe names the version of Actual that runs here', () => {
  expect(actual.version).toBe(packageVersion('@actual-app/sync-server'));
});

test('a new Actual makes the first person its admin, and signs a relative in', async ({
  page: admin,
  newPage,
  sandbox,
  startLatchkey,
  startProcess,
}) => {
  const url = await address('budget');
  const latchkey = await startLatchkey({ users: [owner, anna] });
  const [text] = await addByRecipe(admin, latchkey, actual, url);
  await startProcess(actualProcess(sandbox.folder(), url, text));

  await open(admin, url);
  const token = await tokenAfter(admin, () => press(admin, 'Start using OpenID'));
  expect(await account(admin, url, token)).toMatchObject({
    userName: 'olivia',
    permission: 'ADMIN',
  });
  await admin.close();

  expect(await annaSignsIn(await newPage(phone), url)).toMatchObject({
    userName: 'anna',
    displayName: anna.name,
    permission: 'BASIC',
  });
});

test('an Actual in use gives up its server password, and finds an account that it has', async ({
  page: admin,
  newPage,
  request,
  sandbox,
  startLatchkey,
  startProcess,
}) => {
  const [url, folder] = [await address('budget'), sandbox.folder()];
  const shared = { loginMethod: 'password', password: 'the server password' };
  const before = await startProcess(actualProcess(folder, url, ''));
  const data = { password: shared.password };
  await expect(await request.post(`${url}/account/bootstrap`, { data })).toBeOK();
  const device = await request.post(`${url}/account/login`, { data: shared });
  const oldToken = { 'X-Actual-Token': (await device.json()).data.token };
  await before.stop();

  const latchkey = await startLatchkey({ users: [owner, anna] });
  const [text] = await addByRecipe(admin, latchkey, actual, url);
  await setUsernameAt(admin, anna.name, 'Actual', 'Annie');
  await startProcess(actualProcess(folder, url, text));
  await expect(await request.post(`${url}/account/login`, { data: shared })).not.toBeOK();
  // As the recipe warns.
  expect(await account(admin, url, oldToken)).toMatchObject({ loginMethod: 'password' });

  await open(admin, url);
  await admin.getByPlaceholder('Enter server password').fill(shared.password);
  const headers = await tokenAfter(admin, () => press(admin, 'Start using OpenID'));
  await admin.close();
  const annie = { userName: 'Annie', displayName: 'Annie', role: 'BASIC', enabled: true };
  const added = await request.post(`${url}/admin/users`, { headers, data: annie });
  const { id } = (await added.json()).data;

  expect(await annaSignsIn(await newPage(phone), url)).toMatchObject({ userId: id });
});
