import { apache } from '../../frontend/src/features/recipes/apps/apache.ts';
import { fillIn, registration } from '../../frontend/src/features/recipes/recipe.ts';
import { test as base, expect, freePort, mirrorApp, phone, signIn } from '../apps/index.ts';
import { testBackchannelLogout } from '../specs/apps/backchannel.ts';
import { disable, field } from '../specs/apps/editor.ts';
import { anna, heading, owner, password, secret } from '../specs/apps/household.ts';
import { expectOnlyWebSockets, forged, send, sendRaw } from '../specs/apps/requests.ts';
import { apacheProcess } from './apache-server.ts';
import { addByRecipe, setUsernameAt } from './editor.ts';

const test = base.extend({
  notes: async ({ serve }, use) => {
    const [url, upstream] = [await freePort(), await freePort()].map(
      (port) => `http://127.0.0.1:${port}`,
    );
    const { app, seen } = mirrorApp();
    await use({ url, upstream, seen, server: await serve(upstream, app) });
  },
});

test('Apache signs a relative in with the client and settings of its recipe', async ({
  page: admin,
  newPage,
  notes: { url, upstream, seen, server },
  sandbox,
  startLatchkey,
  startProcess,
}) => {
  const latchkey = await startLatchkey({ users: [owner, anna] });
  const [text] = await addByRecipe(admin, latchkey, apache, url, { 'The app behind it': upstream });
  await startProcess(apacheProcess(sandbox.folder(), url, text));

  const claims = {
    OIDC_CLAIM_groups: 'forged',
    'OIDC-CLAIM-role': 'forged',
    'Remote.User': 'forged',
  };
  const page = await newPage({ ...phone, extraHTTPHeaders: { ...forged, ...claims } });
  await page.goto(`${url}/search?q=x`);
  expect(seen).toEqual([]);
  await signIn(page, 'anna', password);
  await expect(heading(page)).toHaveText('Hello, anna');
  await expect(page).toHaveURL(`${url}/search?q=x`);
  expect(seen[0].headers).toMatchObject({
    host: new URL(url).host,
    oidc_claim_email: 'anna@home.invalid',
  });
  expect(JSON.stringify(seen)).not.toContain('forged');

  const { cookie } = seen[0].headers;
  await send(url, { cookie, Connection: 'close, Remote-User' });
  expect(seen[1].headers['remote-user']).toBe('anna');
  await expectOnlyWebSockets(url, { cookie }, server);

  await disable(admin, 'People', anna.name);
  await expect.poll(async () => (await send(url, { cookie })).status).toBe(401);
});

test('Apache gives the app the username that it has for a relative, and signs her out', async ({
  page: admin,
  newPage,
  notes: { url, upstream },
  sandbox,
  startLatchkey,
  startProcess,
}) => {
  const latchkey = await startLatchkey({ users: [owner, anna] });
  const [text] = await addByRecipe(admin, latchkey, apache, url, { 'The app behind it': upstream });
  await setUsernameAt(admin, anna.name, 'Apache', 'annie');
  await startProcess(apacheProcess(sandbox.folder(), url, text));

  const page = await newPage(phone);
  await page.goto(url);
  await signIn(page, 'anna', password);
  await expect(heading(page)).toHaveText('Hello, annie');

  await page.goto(`${url}/redirect_uri?logout=`);
  await expect(field(page, 'Password')).toBeVisible();
  await signIn(page, 'olivia', password);
  await expect(heading(page)).toHaveText('Hello, olivia');
});

test('Apache reads a secret with quotes and backslashes', async ({
  page,
  notes: { url, upstream },
  sandbox,
  startLatchkey,
  startProcess,
}) => {
  const client = { ...registration(apache, url), clientSecret: `${secret} \\\\ \\" #é\\` };
  const latchkey = await startLatchkey({ users: [owner, anna], clients: [client] });
  const [{ text }] = fillIn(apache, { ...client, issuer: latchkey.url, address: url, upstream });
  await startProcess(apacheProcess(sandbox.folder(), url, text));

  await page.goto(url);
  await signIn(page, 'anna', password);
  await expect(heading(page)).toHaveText('Hello, anna');
});

for (const inherited of ['Satisfy Any', 'OIDCUnAuthAction pass']) {
  test(`Apache asks for a sign-in although it inherits ${inherited}`, async ({
    notes: { url, upstream, seen },
    sandbox,
    startLatchkey,
    startProcess,
  }) => {
    const client = { ...registration(apache, url), clientSecret: secret };
    const latchkey = await startLatchkey({ users: [owner], clients: [client] });
    const [{ text }] = fillIn(apache, { ...client, issuer: latchkey.url, address: url, upstream });
    const surrounded = `<Location />\n${inherited}\n</Location>\n${text}`;
    await startProcess(apacheProcess(sandbox.folder(), url, surrounded));

    expect((await send(url, { Accept: 'text/html' })).status).toBe(302);
    const headers = { Origin: 'https://wiki.example', 'Access-Control-Request-Method': 'GET' };
    expect((await sendRaw(url, { method: 'OPTIONS', headers })).status).toBe(401);
    expect(seen).toEqual([]);
  });
}

test.describe('mod_auth_openidc', () => {
  testBackchannelLogout({
    client: (url) => registration(apache, url),
    async start({ url, ...connection }, { sandbox, serve, startProcess }) {
      const upstream = `http://127.0.0.1:${await freePort()}`;
      await serve(upstream, mirrorApp().app);
      const [{ text }] = fillIn(apache, { ...connection, address: url, upstream });
      await startProcess(apacheProcess(sandbox.folder(), url, text));
    },
  });
});
