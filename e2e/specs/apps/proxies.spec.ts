// outside/traefik.spec.ts takes Traefik through the same stories.
import { expect, test } from '../../apps/index.ts';
import { follow, openEditor } from './editor.ts';
import { heading } from './household.ts';
import { awaitingProxy, expectAnnaGetsTo } from './one-proxy.ts';
import { caddy, nginx, nginxProxyManager } from './proxy-servers.ts';
import { appPasswordStory } from './proxy-stories/app-passwords.ts';
import { expectNoForgedPreflight, openPathStories, preflight } from './proxy-stories/open-paths.ts';
import { otherLocationStories } from './proxy-stories/other-locations.ts';
import { pastedStory } from './proxy-stories/pasted.ts';
import { preflightStory, unannouncedBodyStory } from './proxy-stories/preflights.ts';
import { siteStories } from './proxy-stories/sites.ts';
import {
  before,
  nginxSurroundings,
  rewrittenCheckStory,
  surroundingStories,
} from './proxy-stories/surroundings.ts';
import { forged, send, sendRaw } from './requests.ts';
import { behind } from './two-sites.ts';

const proxies = [nginx, caddy, nginxProxyManager];

pastedStory(proxies);
for (const proxy of proxies) {
  siteStories(proxy);
  openPathStories(proxy);
  appPasswordStory(proxy);
  preflightStory(proxy);
}
for (const proxy of [nginx, nginxProxyManager]) {
  surroundingStories(proxy, nginxSurroundings);
  rewrittenCheckStory(proxy);
  unannouncedBodyStory(proxy);
}
otherLocationStories();
surroundingStories(nginxProxyManager, {
  'auth_request off': before('auth_request off;'),
  'a location for static files': before('location ~* \\.txt$ { proxy_pass APP; }'),
});
surroundingStories(caddy, {
  'a wildcard site that asks nobody': (text, { site, app }) =>
    site.includes('notes')
      ? `${site.replace('notes', '*')} {\n reverse_proxy ${app}\n}\n${text}`
      : text,
});

behind(nginxProxyManager)('a Custom Location of Nginx Proxy Manager is shut', async ({ home }) => {
  expect((await send(`${home.notes}/custom`, forged)).status).toBe(403);
  expect(home.seen).toEqual([]);
});

/** nginx's text as earlier releases gave it, which passes on a visitor's X-Forwarded-Method. */
const withoutMethod = (text: string) =>
  text.replace(/\?trust=[^;]*/, '').replace(/.*X-Forwarded-Method.*/g, '');

behind(nginx, withoutMethod)('an earlier text for nginx lets no preflight in', async ({ home }) => {
  const real = { method: 'OPTIONS', headers: preflight(home.wiki) };
  expect((await sendRaw(home.notes, real)).status).toBe(401);
  await expectNoForgedPreflight(home);
});

behind(nginx, (text) => text.replace(/&text=\d+/, ''))(
  'a text that names no version still works, and the Overview asks for the new one',
  async ({ page, home }) => {
    await openEditor(page, home.latchkey);
    await page.goto(home.notes);
    await expect(heading(page)).toHaveText('Hello, olivia');
    await page.goto(`${home.latchkey.url}/panel/menu`);
    await follow(page, 'Paste the proxy text for Notes again');
    await expect(page.getByRole('heading', { name: 'Set up your proxy' })).toBeVisible();
    await expect(page.getByRole('region', { name: 'Does it work?' })).toContainText('older text');
  },
);

test('one Caddy serves both Latchkey and a protected site over https', async ({
  newPage,
  sandbox,
  serve,
  startLatchkey,
  startProcess,
}) => {
  const { port, issuer, site, app, server } = await awaitingProxy(
    { serve, startLatchkey },
    'https',
  );
  const latchkey = `127.0.0.1:${server.port}`;
  await startProcess(
    caddy.process(sandbox.folder(), port, [
      { site: issuer, text: `${issuer} {\n reverse_proxy ${latchkey}\n}` },
      { site, text: caddy.snippet({ issuer, site, app, latchkey }) },
    ]),
  );
  const page = await newPage({ ignoreHTTPSErrors: true });
  // Caddy listens before it has made its certificates.
  for (const url of [issuer, site]) await expect(() => page.request.get(url)).toPass();

  await expectAnnaGetsTo(page, `${site}/search?q=x`);
});
