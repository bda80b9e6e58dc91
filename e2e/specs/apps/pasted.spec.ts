// Each program here runs on text that was copied from the editor's page.
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import {
  address,
  expect,
  freePort,
  mirrorApp,
  phone,
  program,
  signIn,
  test,
} from '../../apps/index.ts';
import {
  addClient,
  copy,
  disable,
  field,
  fill,
  follow,
  openEditor,
  openSection,
} from './editor.ts';
import { anna, heading, owner, password, press } from './household.ts';
import { caddy, nginx } from './proxy-servers.ts';

test('oauth2-proxy signs a relative in with the client and settings of its recipe', async ({
  page: admin,
  newPage,
  sandbox,
  serve,
  startLatchkey,
  startProcess,
}) => {
  const [url, upstream] = [await address('notes'), `http://127.0.0.1:${await freePort()}`];
  const { app, seen } = mirrorApp();
  await serve(upstream, app);

  await openEditor(admin, await startLatchkey({ users: [owner, anna] }));
  await openSection(admin, 'Clients');
  await follow(admin, 'New client');
  await follow(admin, 'oauth2-proxy');
  await fill(admin, { 'The address that visitors open': url, 'The app behind it': upstream });
  await press(admin, 'Create client');

  const cwd = sandbox.folder();
  writeFileSync(path.join(cwd, 'oauth2-proxy.cfg'), await copy(admin, 'Text for step 1'));
  await startProcess({
    command: program('oauth2-proxy'),
    args: ['--config', 'oauth2-proxy.cfg'],
    cwd,
    port: Number(new URL(url).port),
  });

  const page = await newPage(phone);
  await page.goto(`${url}/search?q=x`);
  await signIn(page, 'anna', password);
  await expect(page.getByText('/search?q=x')).toBeVisible();
  expect(seen[0].headers).toMatchObject({
    'x-forwarded-preferred-username': 'anna',
    'x-forwarded-email': 'anna@home.invalid',
  });
});

test('nginx and Caddy each protect a site, and disabling a relative shuts her out of both', async ({
  page: admin,
  newPage,
  sandbox,
  serve,
  startLatchkey,
  startProcess,
}) => {
  const upstream = `http://127.0.0.1:${await freePort()}`;
  await serve(upstream, mirrorApp().app);
  await openEditor(admin, await startLatchkey({ users: [owner, anna] }));

  const sites: string[] = [];
  for (const proxy of [nginx, caddy]) {
    const name = proxy.name.toLowerCase();
    const site = await address(name);
    await addClient(admin, 'Protected site', {
      Name: name,
      'Client ID': name,
      'Site address': site,
    });
    await press(admin, proxy.name);
    await fill(admin, { 'The app’s address': upstream });
    await expect(field(admin, `${proxy.name} configuration`)).toContainText(upstream);
    const text = await copy(admin, `${proxy.name} configuration`);
    await startProcess(
      proxy.process(sandbox.folder(), Number(new URL(site).port), [{ site, text }]),
    );
    sites.push(site);
  }

  const page = await newPage(phone);
  await page.goto(sites[0]);
  await signIn(page, 'anna', password);
  await expect(heading(page)).toHaveText('Hello, anna');
  await page.goto(sites[1]);
  await expect(heading(page)).toHaveText('Hello, anna');

  await disable(admin, 'Users', anna.name);
  for (const site of sites) {
    await page.goto(site);
    await expect(heading(page)).toHaveText('Sign in');
  }
});
