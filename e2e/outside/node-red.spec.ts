import type { Page } from '@playwright/test';
import { nodeRed } from '../../frontend/src/features/recipes/apps/node-red.ts';
import { fillIn, registration } from '../../frontend/src/features/recipes/recipe.ts';
import { address, expect, phone, signIn, test } from '../apps/index.ts';
import { field } from '../specs/apps/editor.ts';
import { anna, owner, password, press, secret } from '../specs/apps/household.ts';
import { addByRecipe } from './editor.ts';
import { nodeRedProcess, packageVersion } from './servers.ts';

// Each visit loads megabytes of script, which a small and busy machine takes long over.
test.slow();
test.use({ actionTimeout: 90_000 });

// The page goes on to Latchkey by itself, perhaps before it has loaded.
const enter = (page: Page, url: string) => page.goto(url, { waitUntil: 'commit' });

/** Whom Node-RED's editor is open for, and whether its server lets them deploy. */
async function account(page: Page) {
  await page.locator('.red-ui-tab', { hasText: 'Flow 1' }).waitFor({ state: 'attached' });
  return page.evaluate(async () => {
    const { settings } = window.RED;
    const deployed = await fetch('flows', {
      method: 'POST',
      headers: {
        Authorization: `Bearer ${settings.get('auth-tokens').access_token}`,
        'Node-RED-Deployment-Type': 'reload',
      },
    });
    return { username: settings.user.username, admin: { 204: true, 401: false }[deployed.status] };
  });
}

test('the recipe names the version of Node-RED that runs here', () => {
  expect(nodeRed.version).toBe(packageVersion('node-red'));
});

test('Node-RED lets a relative look and its admin deploy, and signs out of Latchkey too', async ({
  page: admin,
  newPage,
  request,
  sandbox,
  startLatchkey,
  startProcess,
}) => {
  const url = await address('flows');
  // An entry in her groups, which must not count as her level.
  const latchkey = await startLatchkey({ users: [owner, { ...anna, role: ['admin'] }] });
  const [install, text] = await addByRecipe(admin, latchkey, nodeRed, url);
  await startProcess(nodeRedProcess(sandbox.folder(), url, install, text));
  expect((await request.get(`${url}/flows`)).status()).toBe(401);

  const page = await newPage(phone);
  await enter(page, url);
  await signIn(page, 'anna', password);
  expect(await account(page)).toEqual({ username: 'anna', admin: false });
  await page.close();

  await enter(admin, url);
  expect(await account(admin)).toEqual({ username: 'olivia', admin: true });
  await admin.locator('#red-ui-header-button-user').click();
  await admin.getByText('Logout').click();
  await Promise.all([admin.waitForRequest(`${url}/auth/strategy`), press(admin, 'Sign out')]);
  await expect(field(admin, 'Password')).toBeVisible();
});

test('Node-RED reads a client ID and a secret with quotes and backslashes', async ({
  page,
  sandbox,
  startLatchkey,
  startProcess,
}) => {
  const url = await address('flows');
  const credentials = { clientId: 'flows@home.x', clientSecret: `${secret} \\" \${a} \`é\\` };
  const clients = [{ ...registration(nodeRed, url), ...credentials }];
  const latchkey = await startLatchkey({ users: [owner, anna], clients });
  const [install, { text }] = fillIn(nodeRed, {
    ...credentials,
    issuer: latchkey.url,
    address: url,
  });
  await startProcess(nodeRedProcess(sandbox.folder(), url, install.text, text));

  await enter(page, url);
  await signIn(page, 'anna', password);
  expect(await account(page)).toEqual({ username: 'anna', admin: false });
});
