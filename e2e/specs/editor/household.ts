// The household that the editor's specs look after, and the steps that they share.
import type { Page } from '@playwright/test';
import { expect, phone, signIn, test as base, type Latchkey } from '../../support/index.ts';
import type { LatchkeyOptions } from '../../support/latchkey.ts';

export { expect };

export const password = 'correct horse battery';
export const clientSecret = 'a-secret-of-the-tests';

/** Each action is tried on both. */
export const screens = {
  phone: { ...phone, colorScheme: 'dark' },
  desktop: { viewport: { width: 1280, height: 860 }, colorScheme: 'light' },
} as const;

const id = (n: number) => `00000000-0000-4000-8000-${String(n).padStart(12, '0')}`;
const everyday = ['api.read', 'user.password'];

export const maria = {
  id: id(1),
  name: 'Maria Lindqvist',
  username: 'maria',
  role: [...everyday, 'user.admin', 'family'],
  password,
};
export const zoe = { id: id(2), name: 'Zoë O’Neill', username: 'zoe', role: everyday, password };

export const photos = {
  id: id(101),
  name: 'Photos',
  clientId: 'photos',
  clientSecret,
  allowedScope: ['auth.token', 'api.read', 'family'],
  allowedRedirectURI: ['https://photos.example/auth/login'],
  requiredRole: ['family'],
  allowOlderGrants: false,
};
export const recipeBook = {
  id: id(102),
  name: 'Recipe book',
  clientId: 'recipes',
  clientSecret,
  allowedScope: ['auth.token', 'api.read'],
  allowOlderGrants: true,
};
export const sensor = {
  id: id(103),
  name: 'Garden sensor',
  clientId: 'sensor',
  clientSecret,
  allowedScope: ['auth.client', 'api.write'],
  allowOlderGrants: false,
};

interface Fixtures {
  /** Serves the household, with the given changes, and opens a view as Maria. */
  openEditor: (view: string, options?: LatchkeyOptions) => Promise<Latchkey>;
}

const records = { users: [maria, zoe], clients: [photos, recipeBook, sensor] };

export const test = base.extend<Fixtures>({
  openEditor: ({ startLatchkey, page }, use) =>
    use(async (view, options) => {
      const server = await startLatchkey({ ...records, ...options });
      await postSignIn(page, server);
      await page.goto(`${server.url}/panel${view}`);
      await expectEditor(page);
      return server;
    }),
});

/** Sends the login form as Maria with the page's cookies, and spares the browser drawing it. */
async function postSignIn({ request }: Page, server: Latchkey) {
  const url = `${server.url}/login`;
  const [, _csrf] = /name="_csrf" value="([^"]+)"/.exec(await (await request.get(url)).text());
  const form = { _csrf, username: 'maria', password };
  const answer = await request.post(url, { form, maxRedirects: 0 });
  expect(answer.headers().location, 'where the sign-in leads').toBe('/');
}

const expectEditor = (page: Page) =>
  expect(page.getByRole('navigation', { name: 'Sections' })).toBeVisible();

/** Asks for a view, and signs in on the way. */
export async function enter(page: Page, server: Latchkey, view: string, username = 'maria') {
  await page.goto(`${server.url}/panel${view}`);
  await signIn(page, username, password);
  await expectEditor(page);
}

type Scope = Pick<Page, 'getByRole' | 'getByLabel'>;

export const field = (page: Scope, label: string) => page.getByLabel(label, { exact: true });
export const button = (page: Scope, name: string) =>
  page.getByRole('button', { name, exact: true });
export const link = (page: Scope, name: string) => page.getByRole('link', { name, exact: true });
export const card = (page: Scope, name: string) => page.getByRole('region', { name, exact: true });
export const heading = (page: Scope) => page.getByRole('heading', { level: 1 });

/**
 * Follows a link within the editor, and waits until the old view is gone. It outlasts the click,
 * so a step that did not wait could find a control of the same name there.
 */
export async function follow(page: Page, name: string) {
  const old = await heading(page).elementHandle();
  await link(page, name).click();
  await old!.waitForElementState('hidden');
}

/** Agrees to the open dialog and waits for it to close. */
export async function agree(page: Page, action: string) {
  await button(page.getByRole('dialog'), action).click();
  await expect(page.getByRole('dialog')).toBeHidden();
}

/** Unfolds "More settings" on the invitation or on a person's page. */
export const unfold = (page: Page) => page.getByText('More settings', { exact: true }).click();

export async function save(page: Page) {
  await button(page, 'Save changes').click();
  await expect(button(page, 'Undo all')).toBeHidden();
  await expect(button(page, 'Save changes')).toBeEnabled();
}

/** Posts to the token endpoint, as an app would. */
export async function askForToken(
  server: Latchkey,
  clientId: string,
  form: Record<string, string>,
) {
  const body = new URLSearchParams({ client_id: clientId, client_secret: clientSecret, ...form });
  const response = await fetch(`${server.url}/oauth/token`, { method: 'POST', body });
  return { status: response.status, ...(await response.json()) };
}

export const sensorToken = (server: Latchkey, secret = clientSecret) =>
  askForToken(server, 'sensor', { grant_type: 'client_credentials', client_secret: secret });

export const userToken = (server: Latchkey, username: string, typed = password) =>
  askForToken(server, 'recipes', { grant_type: 'password', username, password: typed });

export async function isLive(server: Latchkey, token: string): Promise<boolean> {
  const body = new URLSearchParams({ client_id: 'recipes', client_secret: clientSecret, token });
  const response = await fetch(`${server.url}/oauth/introspect`, { method: 'POST', body });
  return (await response.json()).active;
}

export function authorizeURL(server: Latchkey, redirectURI = photos.allowedRedirectURI[0]) {
  const query = { response_type: 'code', client_id: 'photos', redirect_uri: redirectURI };
  return `${server.url}/dialog/authorize?${new URLSearchParams(query)}`;
}

function onScreen(name: keyof typeof screens, declare: () => void, tag: string[] = []) {
  test.describe(`on a ${name}`, { tag }, () => {
    test.use(screens[name]);
    declare();
  });
}

/** Declares the tests once for each screen. Other tests have a desktop's, so there these are repeats. */
export function onEachScreen(declare: () => void) {
  onScreen('phone', declare);
  onScreen('desktop', declare, ['@repeat']);
}

/** Like `onEachScreen`, for tests of the layout, which neither screen shows for the other. */
export function inEachLayout(declare: () => void) {
  onScreen('phone', declare);
  onScreen('desktop', declare);
}

/** The names in a list of users or clients, be it a table or cards. */
export const listed = (page: Page, noun: string) =>
  field(page, noun === 'person' ? 'All people' : `All ${noun}s`).getByRole('link');

/** Pastes with the real clipboard and keys. */
export async function paste(page: Page, label: string, text: string) {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await field(page, label).press('ControlOrMeta+v');
}

export async function copied(page: Page, what: string) {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await button(page, `Copy ${what}`).click();
  await expect(page.getByText('Copied.')).toBeVisible();
  return page.evaluate(() => navigator.clipboard.readText());
}
