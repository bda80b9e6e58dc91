import { execFileSync } from 'node:child_process';
import type { Page } from '@playwright/test';
import { miniflux } from '../../frontend/src/features/recipes/apps/miniflux.ts';
import { address, test as base, expect, phone, program, signIn } from '../apps/index.ts';
import { field, fill, follow } from '../specs/apps/editor.ts';
import { anna, owner, password, press } from '../specs/apps/household.ts';
import { addByRecipe, setLevel } from './editor.ts';
import { minifluxProcess } from './servers.ts';

const test = base.extend({
  /** Connects a new Miniflux, as the admin in `page`. */
  startMiniflux: ({ page, browserProblems, sandbox, startLatchkey, startProcess }, use) =>
    use(async (url: string, settings = {}) => {
      // Miniflux animates between its pages, and the next step may cut that short.
      browserProblems.allow(/^Uncaught .*Transition was (aborted|skipped)/);
      // An entry in her groups, which must not count as her level.
      const users = [owner, { ...anna, role: ['admin'] }];
      const [text] = await addByRecipe(page, await startLatchkey({ users }), miniflux, url);
      const env = { DATABASE_URL: sandbox.postgresURL(), ...settings };
      await startProcess(minifluxProcess(sandbox.folder(), url, text, env));
    }),
});

async function enter(page: Page, url: string) {
  await page.goto(`${url}/`);
  await follow(page, 'Sign in with Latchkey');
}

/** Whose account the sign-in led to, and whether that may manage the others. */
async function account(page: Page, url: string) {
  await expect(page).toHaveURL(`${url}/unread`);
  const users = await page.request.get(`${url}/users`);
  await page.goto(`${url}/settings`);
  const title = await page.locator('.logout-button').getAttribute('title');
  return {
    username: title!.split(' ').at(-1),
    admin: { 200: true, 403: false }[users.status()],
  };
}

test('the recipe names the version of Miniflux that runs here', () => {
  const build = execFileSync('go', ['version', '-m', program('miniflux.app')]).toString();
  expect(build).toContain(`\tminiflux.app/v2\tv${miniflux.version}\t`);
});

test('Miniflux signs a relative in, and takes each person’s level', async ({
  page: admin,
  newPage,
  startMiniflux,
}) => {
  const url = await address('feeds');
  await startMiniflux(url);

  const page = await newPage(phone);
  await enter(page, url);
  await signIn(page, 'anna', password);
  expect(await account(page, url)).toEqual({ username: 'anna', admin: false });

  const adminTab = await admin.context().newPage();
  await enter(adminTab, url);
  expect(await account(adminTab, url)).toEqual({ username: 'olivia', admin: true });

  for (const level of ['admin', 'user']) {
    await setLevel(admin, anna.name, 'Miniflux', level);
    await page.context().clearCookies({ domain: new URL(url).hostname });
    await enter(page, url);
    expect(await account(page, url)).toEqual({ username: 'anna', admin: level === 'admin' });
  }
});

test('a Miniflux under a sub-path links an account that it has, as the note says', async ({
  page,
  startMiniflux,
}) => {
  const url = `${await address('home')}/feeds`;
  await startMiniflux(url, { CREATE_ADMIN: '1', ADMIN_USERNAME: 'mum', ADMIN_PASSWORD: password });

  await page.goto(`${url}/`);
  await fill(page, { Username: 'mum', Password: password });
  await press(page, 'Login');
  await follow(page, 'Settings');
  await follow(page, 'Authentication');
  await follow(page, 'Link my Latchkey account');
  await expect(page.getByText('Your external account is now linked!')).toBeVisible();
  await press(page, 'Logout');
  await expect(field(page, 'Password')).toBeVisible();

  await enter(page, url);
  expect(await account(page, url)).toEqual({ username: 'mum', admin: true });
});
