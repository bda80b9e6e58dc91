import {
  address,
  browserApp,
  expect,
  passportApp,
  readingsAPI,
  signIn,
  test,
  webApp,
} from '../../apps/index.ts';
import { anna, heading, password, press, secret } from './household.ts';

const confidential = (clientId, fields) => ({ clientId, clientSecret: secret, ...fields });

test('openid-client signs in, calls an API, renews its token and signs out', async ({
  page,
  serve,
  startLatchkey,
}) => {
  const [url, api] = [await address('garden'), await address('api')];
  const { url: issuer } = await startLatchkey({
    users: [anna],
    clients: [
      confidential('garden', {
        allowedScope: ['auth.token', 'api.read'],
        allowedRedirectURI: [`${url}/callback`],
        postLogoutRedirectURI: [`${url}/`],
      }),
      confidential('api', { allowedScope: ['auth.info'] }),
    ],
  });
  await serve(api, await readingsAPI({ issuer, ...confidential('api') }));
  await serve(url, await webApp({ issuer, url, api, ...confidential('garden') }));

  await page.goto(`${url}/login`);
  await signIn(page, 'anna', password);
  await press(page, 'Deny');
  await expect(page.getByRole('alert')).toHaveText('access_denied');

  await page.goto(`${url}/login`);
  await press(page, 'Allow');
  await expect(heading(page)).toHaveText('Hello, Anna Ødegård');
  await expect(page.getByText('The API knows you as anna.')).toBeVisible();

  await Promise.all([page.waitForEvent('load'), press(page, 'Renew token')]);
  await expect(page.getByText('The API knows you as anna.')).toBeVisible();

  await press(page, 'Sign out');
  await page.getByRole('link', { name: 'Sign in' }).click();
  await expect(page.getByLabel('Username')).toBeVisible();
});

test('openid-client in a browser on another origin signs in without a secret', async ({
  page,
  serve,
  startLatchkey,
}) => {
  const url = await address('notes');
  const { url: issuer } = await startLatchkey({
    users: [anna],
    clients: [
      {
        clientId: 'notes',
        public: true,
        allowedScope: ['auth.token'],
        allowedRedirectURI: [`${url}/`],
      },
    ],
  });
  await serve(url, browserApp({ issuer, clientId: 'notes' }));
  const status = page.getByRole('status');

  await page.goto(url);
  await press(page, 'Sign in');
  await signIn(page, 'anna', password);
  await press(page, 'Allow');
  await expect(status).toHaveText('Signed in as Anna Ødegård');

  await press(page, 'Renew token');
  await expect(status).toHaveText('Renewed and rotated as Anna Ødegård');

  await press(page, 'Revoke token');
  await expect(status).toHaveText('Revoked');
  await press(page, 'Renew token');
  await expect(status).toHaveText('Refused: invalid_grant');
});

for (const [how, options] of Object.entries({
  'with its defaults': {},
  'with state, PKCE and commas between scopes': { state: true, pkce: true, scopeSeparator: ',' },
})) {
  test(`passport-oauth2 signs in ${how}`, async ({ page, serve, startLatchkey }) => {
    const url = await address('diary');
    const client = confidential('diary', {
      allowedScope: ['auth.token', 'api.read', 'api.write'],
      allowedRedirectURI: [`${url}/callback`],
    });
    const { url: issuer } = await startLatchkey({ users: [anna], clients: [client] });
    await serve(url, passportApp({ issuer, url, options, ...client }));

    await page.goto(url);
    await signIn(page, 'anna', password);
    await press(page, 'Allow');
    await expect(heading(page)).toHaveText('Hello, anna');
    // The app also asked for api.write, which Anna does not have.
    await expect(page.getByRole('paragraph')).toHaveText('api.read');
  });
}
