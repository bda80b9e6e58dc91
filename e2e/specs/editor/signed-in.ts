// A relative who is signed in to two apps, for the specs that shut her out.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import type { Locator, Page } from '@playwright/test';
import {
  expectAccessible,
  expectNoSidewaysScroll,
  freePort,
  signIn,
  type Latchkey,
} from '../../support/index.ts';
import {
  askForToken,
  expect,
  maria,
  password,
  photos,
  recipeBook,
  sensor,
  zoe,
  test as base,
} from './household.ts';

export const wiki = { ...recipeBook, name: 'Wiki' };
export const markup = '<b><img src=x>down';
const firefox = 'Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0';

export const test = base.extend({
  /** An app's server. It answers logout tokens with `status`, and keeps the claims of those it takes. */
  app: async ({}, use) => {
    const port = await freePort();
    const app = { url: `http://127.0.0.1:${port}`, status: 200, taken: [] };
    const server = createServer(async (request, response) => {
      if (request.method !== 'POST') return response.end('The app');
      const token = new URLSearchParams(await text(request)).get('logout_token');
      const claims = JSON.parse(Buffer.from(token.split('.')[1], 'base64url').toString());
      if (app.status === 200) app.taken.push(claims);
      response.writeHead(app.status).end(JSON.stringify({ error_description: markup }));
    });
    await once(server.listen(port, '127.0.0.1'), 'listening');
    await use(app);
    server.close().closeAllConnections();
  },

  /** Opens a view while Zoë's browser is signed in to Wiki, which is told, and Photos, which is not. */
  household: ({ app, openEditor, newPage, page }, use) =>
    use(async (view: string) => {
      const signsIn = { trustedClient: true, allowedRedirectURI: [`${app.url}/callback`] };
      const server = await openEditor('/menu', {
        users: [maria, { ...zoe, role: [...zoe.role, 'family'] }],
        clients: [
          { ...wiki, ...signsIn, backchannelLogoutURI: `${app.url}/logout` },
          { ...photos, ...signsIn },
          sensor,
        ],
      });
      const hers = await newPage({ userAgent: firefox });
      await signInAtHome(hers, server, 'zoe');
      const atWiki = await signInToApp(hers, server, wiki.clientId, app.url);
      await signInToApp(hers, server, photos.clientId, app.url);
      await page.goto(`${server.url}/panel${view}`);
      return { server, hers, atWiki };
    }),
});

async function signInAtHome(page: Page, server: Latchkey, username: string) {
  await page.goto(`${server.url}/login`);
  await signIn(page, username, password);
  await page.waitForURL(`${server.url}/`);
}

/** Returns the access token and the claims of the ID token. */
async function signInToApp(page: Page, server: Latchkey, client_id: string, url: string) {
  const redirect_uri = `${url}/callback`;
  const query = { response_type: 'code', scope: 'openid', client_id, redirect_uri };
  await page.goto(`${server.url}/dialog/authorize?${new URLSearchParams(query)}`);
  const code = new URL(page.url()).searchParams.get('code');
  const grant = { grant_type: 'authorization_code', code, redirect_uri };
  const { access_token, id_token } = await askForToken(server, client_id, grant);
  return {
    access_token,
    ...JSON.parse(Buffer.from(id_token.split('.')[1], 'base64url').toString()),
  };
}

export const expectTold = (app, { sub, aud }) =>
  expect.poll(() => app.taken).toContainEqual(expect.objectContaining({ sub, aud }));

export async function expectPresentable(page: Page) {
  await expectNoSidewaysScroll(page);
  await expectAccessible(page);
}

export const dialog = (page: Page) => page.getByRole('dialog');
export const notTold = (scope: Page | Locator) =>
  scope.getByRole('note', { name: 'Apps that cannot be told' }).getByRole('listitem');
export const onlyPhotos = [/^Photos is not set up to be told/];
