import * as oidc from 'openid-client';
import {
  address,
  connect,
  expect,
  expectNoSidewaysScroll,
  phone,
  readingsAPI,
  signIn,
  test,
  webApp,
} from '../../apps/index.ts';
import { addClient, copy, disable, fill, follow, openEditor, openSection } from './editor.ts';
import { anna, heading, owner, password, press, secret, shell } from './household.ts';

for (const database of ['sqlite', 'postgres'] as const) {
  test(`a household goes from an empty server to a relative using an app, on ${database}`, async ({
    page: admin,
    newPage,
    serve,
    startLatchkey,
  }) => {
    const latchkey = await startLatchkey({ database });
    const [issuer, url, api] = [latchkey.url, await address('garden'), await address('api')];

    await test.step('the owner opens the printed link and becomes admin', async () => {
      await admin.goto(await latchkey.setupLink());
      await fill(admin, {
        'Your name': owner.name,
        Username: owner.username,
        'New password': password,
        'New password again': password,
      });
      await press(admin, 'Create admin account');
      await expect(admin).toHaveURL(`${issuer}/panel/menu`);
    });

    await test.step('she adds a relative, a web app and its API', async () => {
      await openSection(admin, 'People');
      await follow(admin, 'Invite someone');
      await expect(heading(admin)).toHaveText('Invite someone');
      await admin.getByText('More settings').click();
      await fill(admin, { Name: anna.name, Username: 'anna', Password: password });
      await press(admin, 'Invite');
      await expect(heading(admin)).toHaveText(anna.name);

      await addClient(admin, 'Web app', {
        Name: 'Garden',
        'Redirect URIs': `${url}/callback`,
      });
      const gardenSecret = await copy(
        admin.getByRole('region', { name: 'Credentials' }),
        'Client secret',
      );
      await serve(
        url,
        await webApp({ issuer, url, api, clientId: 'garden', clientSecret: gardenSecret }),
      );

      await addClient(admin, 'API', { Name: 'Readings' });
      const apiSecret = await copy(admin, 'Client secret');
      await serve(
        api,
        await readingsAPI({ issuer, clientId: 'readings', clientSecret: apiSecret }),
      );
    });

    await test.step('the relative signs in on her phone, and the API checks her token', async () => {
      const page = await newPage(phone);
      await page.goto(url);
      await follow(page, 'Sign in');
      await expect(page.getByText('to continue to Garden')).toBeVisible();
      await signIn(page, 'anna', password);
      await expect(heading(page)).toContainText('Garden');
      await expectNoSidewaysScroll(page);
      await press(page, 'Allow');
      await expect(heading(page)).toHaveText(`Hello, ${anna.name}`);
      await expect(page.getByText('The API knows you as anna.')).toBeVisible();

      await disable(admin, 'People', anna.name);
      await page.reload();
      await expect(page.getByRole('alert')).toHaveText('The API answered 401.');
    });
  });
}

test('a sensor, a relative and a TV share an API until the admin disables the sensor', async ({
  page: admin,
  newPage,
  serve,
  startLatchkey,
}) => {
  const [url, api] = [await address('garden'), await address('api')];
  const garden = {
    clientId: 'garden',
    clientSecret: secret,
    trustedClient: true,
    allowedScope: ['auth.token', 'api.read'],
    allowedRedirectURI: [`${url}/callback`],
  };
  const readings = { clientId: 'readings', clientSecret: secret, allowedScope: ['auth.info'] };
  const latchkey = await startLatchkey({ users: [owner, anna], clients: [garden, readings] });
  const issuer = latchkey.url;
  await serve(api, await readingsAPI({ issuer, ...readings }));
  await serve(url, await webApp({ issuer, url, api, ...garden }));
  const call = (token, options = {}) =>
    fetch(`${api}/readings`, { headers: { authorization: `Bearer ${token}` }, ...options });

  await openEditor(admin, latchkey);
  await addClient(admin, 'TV or console', { Name: 'Kitchen TV' });
  await addClient(admin, 'Device', { Name: 'Greenhouse sensor' });
  const getToken = await copy(admin, 'Command to get a token');
  const { access_token: sensorToken } = await shell(getToken);
  const post = async (body) => (await call(sensorToken, { method: 'POST', body })).status;
  const page = await newPage(phone);

  await test.step('the sensor posts a reading, and a relative sees it', async () => {
    expect(await post('21 degrees')).toBe(201);
    await page.goto(`${url}/login`);
    await signIn(page, 'anna', password);
    await expect(page.getByRole('listitem')).toHaveText(['greenhouse-sensor: 21 degrees']);
    await expect(admin.getByText('It got a token')).toBeVisible();
  });

  const tvToken = await test.step('a TV signs in by code', async () => {
    const tv = await connect({ issuer, clientId: 'kitchen-tv' });
    const shown = await oidc.initiateDeviceAuthorization(tv, { scope: 'openid profile api.read' });

    await page.goto(shown.verification_uri);
    await fill(page, { Code: shown.user_code.toLowerCase().replace('-', '') });
    await press(page, 'Continue');
    await expect(heading(page)).toContainText('Kitchen TV');
    await press(page, 'Allow');
    await expect(page.getByText('You can close this page')).toBeVisible();

    // The library would sit out the interval before its first poll.
    const tokens = await oidc.pollDeviceAuthorizationGrant(tv, { ...shown, interval: 0 });
    expect(tokens.claims().name).toBe(anna.name);
    return tokens.access_token;
  });

  await test.step('the admin disables the sensor, and its next post is refused', async () => {
    await disable(admin, 'Apps', 'Greenhouse sensor');
    expect(await post('22 degrees')).toBe(401);
    expect(await shell(getToken)).toMatchObject({ error: 'invalid_client' });
    expect(await (await call(tvToken)).json()).toEqual({
      caller: 'anna',
      readings: [{ from: 'greenhouse-sensor', text: '21 degrees' }],
    });
  });
});
