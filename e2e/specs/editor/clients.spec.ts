import { execFileSync } from 'node:child_process';
import {
  agree,
  button,
  card,
  clientSecret,
  copied,
  expect,
  field,
  heading,
  isLive,
  link,
  listed,
  onEachScreen,
  paste,
  save,
  sensor,
  sensorToken,
  test,
} from './household.ts';

/** Runs a command that the editor shows, and reads its answer. */
const run = (command: string, env = {}) =>
  JSON.parse(
    execFileSync('sh', ['-c', command], {
      env: { PATH: process.env.PATH, ...env },
      encoding: 'utf8',
    }),
  );

onEachScreen(() => {
  test('a web app is registered, edited and deleted, and its secret shown once', async ({
    page,
    openEditor,
  }) => {
    await openEditor('/clients');
    await link(page, 'Add an app').click();
    await link(page, 'Web app').click();
    await field(page, 'Name').fill('Wiki');
    await paste(
      page,
      'Redirect URIs',
      'https://app.example/a,b, app.immich:///oauth-callback,https://app.example/c#d',
    );
    await button(page, 'Add app').click();
    await expect(field(page, 'Redirect URIs')).toHaveAccessibleDescription(
      /Leave out the part from # on/,
    );
    await button(page, 'Edit https://app.example/c#d').click();
    await field(page, 'Redirect URIs').fill('https://app.example/c');
    await button(page, 'Add app').click();

    const secret = card(page, 'Credentials').getByLabel('Client secret');
    await expect(secret).toHaveText(/^[A-Za-z0-9]{40}$/);
    await link(page, 'Settings').click();
    await expect(card(page, 'What it is')).toBeVisible();
    expect(await copied(page, 'Client secret')).toBe(await secret.innerText());
    await page.getByText('More settings').click();
    await expect(page.getByRole('button', { name: /^Remove .*:/ })).toHaveText([
      'Remove https://app.example/a,b',
      'Remove app.immich:///oauth-callback',
      'Remove https://app.example/c',
    ]);
    await button(page, 'Add https://app.example/').click();
    await save(page);

    await link(page, 'Apps').click();
    await field(page, 'Search apps').fill('app.example');
    await expect(listed(page, 'app')).toHaveText(['Wiki']);
    await link(page, 'Wiki').click();
    await page.getByText('More settings').click();
    await expect(button(page, 'Remove https://app.example/')).toBeVisible();
    await expect(secret).toBeHidden();
    await expect(button(page, 'Reveal secret')).toBeHidden();

    await button(page, 'Delete app').click();
    await expect(page.getByRole('dialog')).toContainText('its settings and its secret');
    await agree(page, 'Delete app');
    await expect(listed(page, 'app')).toHaveText(['Garden sensor', 'Photos', 'Recipe book']);
  });

  test('the kind sets the scopes, and the commands for a device and an API work', async ({
    page,
    openEditor,
  }) => {
    const server = await openEditor('/clients/new?kind=device');
    const scopes = page.getByRole('button', { name: /^Remove / });
    await field(page, 'Name').fill('Doorbell');
    await page.getByText('More settings').click();
    await field(page, 'Client ID').fill('bell');
    await expect(scopes).toHaveText([/auth.client/, /api.read/, /api.write/]);
    await button(page, 'Add app').click();
    await expect(card(page, 'Does it work?')).toContainText('Waiting for the first token');
    const { access_token, scope } = run(await field(page, 'Command to get a token').innerText());
    expect(scope).toBe('api.read api.write');
    await expect(card(page, 'Does it work?')).toContainText('It works. It got a token');

    await page.goto(`${server.url}/panel/clients/new?kind=api`);
    await page.getByText('More settings').click();
    await expect(scopes).toHaveText([/auth.info/]);
    await field(page, 'Name').fill('Readings');
    await button(page, 'Add app').click();
    const check = await field(page, 'Command to check a token').innerText();
    expect(run(check, { TOKEN: access_token })).toMatchObject({
      active: true,
      client_id: 'bell',
    });
    await expect(card(page, 'Does it work?')).toContainText('It works. It checked a token');
  });

  test('a secret is revealed under the setting, and replaced', async ({ page, openEditor }) => {
    const server = await openEditor(`/clients/${sensor.id}`, {
      env: { OAUTH2_EDITOR_SHOW_CLIENT_SECRET: 'true' },
    });
    const { access_token } = await sensorToken(server);
    await button(page, 'Reveal secret').click();
    await expect(field(page, 'Client secret')).toHaveText(clientSecret);

    await field(page, 'Name').fill('An edit that was under way');
    await button(page, 'Replace secret').click();
    await page.getByRole('switch', { name: 'End its tokens too' }).check();
    await agree(page, 'Replace secret');
    const replaced = await field(page, 'Client secret').innerText();
    expect((await sensorToken(server)).status).toBe(401);
    expect((await sensorToken(server, replaced)).status).toBe(200);
    expect(await isLive(server, access_token)).toBe(false);

    await page.getByRole('switch', { name: 'Disabled' }).check();
    await save(page);
    await expect(heading(page)).toHaveText('An edit that was under way');
    expect((await sensorToken(server, replaced)).status).not.toBe(200);
  });

  test('a recipe registers the app and fills in its settings', async ({ page, openEditor }) => {
    const server = await openEditor('/clients/new');
    await link(page, 'Immich').click();
    await field(page, 'Immich’s address').fill('pics.example/path');
    await button(page, 'Add app').click();
    await expect(field(page, 'Immich’s address')).toHaveAccessibleDescription(/cannot have a path/);
    await field(page, 'Immich’s address').fill('pics.example');
    await button(page, 'Add app').click();

    const settings = card(page, 'Set up the app');
    await expect(settings).toContainText('This recipe was not run');
    await expect(field(settings, 'issuer_url')).toHaveText(server.url);
    await expect(field(settings, 'client_secret')).toHaveText(
      await field(page, 'Client secret').innerText(),
    );
    await link(page, 'Settings').click();
    await page.getByText('More settings').click();
    await expect(button(page, 'Remove https://pics.example/user-settings')).toBeVisible();
    await page.reload();
    await link(page, 'Connect').click();
    await expect(field(settings, 'Recipe')).toHaveValue('immich');
    await expect(field(settings, 'client_secret')).toHaveText('YOUR-CLIENT-SECRET');
  });

  test('a protected site gets each proxy’s configuration', async ({ page, openEditor }) => {
    const server = await openEditor('/clients/new?kind=site');
    await field(page, 'Name').fill('Notes');
    await button(page, 'Add app').click();
    await expect(field(page, 'Site address')).toHaveAccessibleDescription(
      /^Give the site’s address/,
    );
    await field(page, 'Site address').fill('https://notes.example');
    await button(page, 'Add app').click();

    await field(page, 'The app’s address').fill('a b');
    await expect(page.getByRole('alert')).toContainText('cannot contain spaces');
    await field(page, 'The app’s address').fill('127.0.0.1:8080');
    for (const proxy of ['Caddy', 'nginx', 'Traefik']) {
      await button(page, proxy).click();
      const snippet = field(page, `${proxy} configuration`);
      await expect(snippet).toContainText('http://127.0.0.1:8080');
      await expect(snippet).toContainText(`http://127.0.0.1:${server.port}`);
      await expect(page.getByText(`run this with the real ${proxy}`)).toBeVisible();
    }
  });
});

test('a TV made in the editor gets a code at the address that its page gives', async ({
  page,
  openEditor,
}) => {
  await openEditor('/clients/new?kind=tv');
  await field(page, 'Name').fill('TV');
  await button(page, 'Add app').click();
  const endpoint = await field(page, 'Device authorization endpoint').innerText();
  const answer = await fetch(endpoint, {
    method: 'POST',
    body: new URLSearchParams({ client_id: 'tv' }),
  });
  await expect(field(page, 'Where people type the code')).toHaveText(
    (await answer.json()).verification_uri,
  );
});

test('an app that is no TV gets no code until that is turned on', async ({ page, openEditor }) => {
  const server = await openEditor('/clients/new?kind=phone');
  const byCode = page.getByRole('switch', { name: 'Sign-in by code', includeHidden: true });
  await expect(field(page, 'Public')).toBeChecked();
  await expect(byCode).not.toBeChecked();
  await field(page, 'Name').fill('Player');
  await button(page, 'Add app').click();
  const askForCode = async () => {
    const body = new URLSearchParams({ client_id: 'player' });
    return (await fetch(`${server.url}/oauth/device`, { method: 'POST', body })).json();
  };

  await link(page, 'turn on sign-in by code').click();
  await expect(byCode).toBeFocused();
  expect(await askForCode()).toMatchObject({ error: 'unauthorized_client' });
  await byCode.check();
  await save(page);
  expect(await askForCode()).toHaveProperty('user_code');
});

test('copying works where plain http leaves no clipboard API', async ({ page, openEditor }) => {
  await openEditor(`/clients/${sensor.id}`);
  await page.evaluate(() => Object.defineProperty(navigator, 'clipboard', { value: undefined }));
  await button(page, 'Copy Client ID').click();
  await field(page, 'Name').clear();
  await field(page, 'Name').press('ControlOrMeta+v');
  await expect(field(page, 'Name')).toHaveValue('sensor');
});
