// What every build must do, however it is started.
import type { Page } from '@playwright/test';
import { address, expect, freePort, phone, readingsAPI, signIn, webApp } from '../apps/index.ts';
import { test as base } from '../apps/index.ts';
import { addClient, copy, disable, fill, follow, openSection } from '../specs/apps/editor.ts';
import { anna, heading, owner, password, press, shell } from '../specs/apps/household.ts';
import type { Process } from '../support/process.ts';

/** Settings for a server on a free loopback port, in a zone that no machine has by chance. */
export async function localSettings() {
  return { SERVER_HOST: '127.0.0.1', SERVER_PORT: String(await freePort()), TZ: 'Asia/Kathmandu' };
}

/** Waits for a line on standard output or in the log, and gives what matched. */
export async function printed(program: Process, pattern: RegExp) {
  const match = () => pattern.exec(`${program.stdout()}\n${program.stderr()}`)?.[0];
  await program.until(async () => match() !== undefined);
  return match()!;
}

/** The first start searches for an RSA key. Under emulation that has no useful bound but the test's. */
export async function setupLink(server: Process) {
  let ended = false;
  void server.exit.then(() => (ended = true));
  await expect.poll(() => ended || server.stdout() !== '', { timeout: 0 }).toBe(true);
  return printed(server, /\S+\/setup\?token=\S+(?=\s)/);
}

/** Waits for a program that must succeed, and gives its output. */
export async function succeeds(program: Process) {
  expect(await program.exit, program.log()).toBe(0);
  return program.stdout();
}

async function createAdmin(page: Page, link: string) {
  await page.goto(link);
  await fill(page, {
    'Your name': owner.name,
    Username: owner.username,
    'New password': password,
    'New password again': password,
  });
  await press(page, 'Create admin account');
  await expect(page).toHaveURL(/\/panel\/menu$/);
}

async function invite(admin: Page) {
  await openSection(admin, 'People');
  await follow(admin, 'Invite someone');
  await expect(heading(admin)).toHaveText('Invite someone');
  await admin.getByText('More settings').click();
  await fill(admin, { Name: anna.name, Username: anna.username, Password: password });
  await press(admin, 'Invite');
  await expect(heading(admin)).toHaveText(anna.name);
}

/** Runs the `latchkey` of one installation. */
export interface Installation {
  serve: () => Process;
  healthcheck: () => Process;
  backup: () => Process;
  /** These two read what `backup` wrote. */
  check: () => Process;
  restore: () => Process;
}

export const test = base.extend<{
  /** Takes an empty installation with `localSettings` from its set-up link to a restore. */
  mainJob: (latchkey: Installation) => Promise<void>;
}>({
  mainJob: ({ page: admin, newPage, serve }, use) =>
    use(async (latchkey) => {
      const [url, api] = [await address('garden'), await address('api')];
      const server = latchkey.serve();
      const link = await setupLink(server);
      const issuer = new URL(link).origin;

      await base.step('the set-up link makes an admin, who adds a relative and apps', async () => {
        await createAdmin(admin, link);
        await invite(admin);

        await addClient(admin, 'Web app', { Name: 'Garden', 'Redirect URIs': `${url}/callback` });
        const credentials = admin.getByRole('region', { name: 'Credentials' });
        const garden = {
          clientId: 'garden',
          clientSecret: await copy(credentials, 'Client secret'),
        };
        await serve(url, await webApp({ issuer, url, api, ...garden }));

        await addClient(admin, 'API', { Name: 'Readings' });
        const readings = { clientId: 'readings', clientSecret: await copy(admin, 'Client secret') };
        await serve(api, await readingsAPI({ issuer, ...readings }));
      });

      await base.step('a device gets a token, which the API introspects', async () => {
        await addClient(admin, 'Device', { Name: 'Sensor' });
        const { access_token } = await shell(await copy(admin, 'Command to get a token'));
        const headers = { authorization: `Bearer ${access_token}` };
        const answer = await fetch(`${api}/readings`, { method: 'POST', headers, body: '21 °C' });
        expect(answer.status).toBe(201);
      });

      const page = await newPage(phone);
      await base.step('the relative signs in', async () => {
        await page.goto(`${url}/login`);
        await signIn(page, anna.username, password);
        await press(page, 'Allow');
        await expect(heading(page)).toHaveText(`Hello, ${anna.name}`);
        await expect(page.getByRole('listitem')).toHaveText(['sensor: 21 °C']);
      });

      await base.step('a backup is made and checked beside the server', async () => {
        expect(await succeeds(latchkey.healthcheck())).toBe('ok\n');
        await succeeds(latchkey.backup());
        expect(await succeeds(latchkey.check())).toMatch(/2 users and 3 clients .* \+0545\./);
        const refused = latchkey.restore();
        expect(await refused.exit).toBe(1);
        expect(refused.stderr()).toContain('stop it first');
      });

      await base.step('she is shut out', async () => {
        await disable(admin, 'People', anna.name);
        await page.reload();
        await expect(page.getByRole('alert')).toHaveText('The API answered 401.');
      });

      await base.step('a restore lets her in again', async () => {
        await admin.goto('about:blank');
        await server.stop();
        expect(await latchkey.healthcheck().exit).toBe(1);
        await succeeds(latchkey.restore());
        await printed(latchkey.serve(), /msg=serving/);

        await page.goto(`${url}/login`);
        await signIn(page, anna.username, password);
        await expect(page.getByText('The API knows you as anna.')).toBeVisible();
      });
    }),
});
