// The editor's texts among settings that a household's proxy may already have.
import { tokenCurl } from '../../../../frontend/src/features/snippets/curl.ts';
import { expect } from '../../../apps/index.ts';
import { secret, shell } from '../household.ts';
import { identityIn, send, sendRaw } from '../requests.ts';
import { behind, type Edit } from '../two-sites.ts';
import { preflight } from './open-paths.ts';

export const before =
  (settings: string): Edit =>
  (text, { app }) =>
    `${settings.replace('APP', app)}\n${text}`;

export const nginxSurroundings: Record<string, Edit> = {
  'satisfy any': before('satisfy any; allow 127.0.0.1; deny all;'),
  'a cache that ignores what it is told': before(
    `proxy_cache pages; proxy_cache_key $proxy_host$uri; proxy_cache_valid any 1h;
    proxy_ignore_headers Cache-Control Set-Cookie Vary;`,
  ),
  'error pages that answer 200': before(
    `proxy_intercept_errors on; recursive_error_pages on;
    error_page 401 403 500 502 503 = @app; location @app { proxy_pass APP; }`,
  ),
  'another method': before('proxy_method GET;'),
  'any header name': before('underscores_in_headers on; ignore_invalid_headers off;'),
  'merge_slashes off': before('merge_slashes off;'),
};

export async function tokenOfNotes({ latchkey }) {
  const client = { issuer: latchkey.url, clientId: 'notes', clientSecret: secret };
  const { access_token } = await shell(tokenCurl({ ...client, allowedScope: [] }));
  return { authorization: `Bearer ${access_token}` };
}

export function surroundingStories(proxy, surroundings: Record<string, Edit>) {
  for (const [name, surround] of Object.entries(surroundings)) {
    behind(proxy, surround)(`${proxy.name} with ${name} lets no stranger in`, async ({ home }) => {
      const { latchkey, notes, wiki, seen } = home;
      const token = await tokenOfNotes(home);
      const diary = `${notes}/diary.txt`;
      expect((await send(diary, token)).body).toContain('Hello, client:notes');
      expect((await send(`${notes}/api/me`, token)).body).toContain('Hello, client:notes');
      expect((await send(`${notes}/api/me`, {})).body).not.toContain('client:notes');
      await sendRaw(diary, { method: 'OPTIONS', headers: preflight(wiki) });
      expect(seen.splice(0).map(({ method }) => method)).toEqual(['GET', 'GET', 'GET', 'OPTIONS']);

      const claims = { 'X-Forwarded-Uri': '/api/x', 'X-Forwarded-Method': 'OPTIONS' };
      expect((await send(diary, { ...claims, ...preflight(wiki) })).status).toBe(401);
      expect((await send(diary, { Accept: 'text/html' })).status).toBe(302);
      expect((await send(`${wiki}/diary.txt`, token)).status).toBe(403);
      expect(seen).toEqual([]);

      // Each is refused, or reaches the app without that header.
      for (const name of ['X-Original_URL', 'X.Rewrite.URL', 'Remote_User', 'Remote.User']) {
        await send(`${notes}/api/x`, { [name]: 'forged' });
      }
      expect(JSON.stringify(seen)).not.toContain('forged');
      for (const request of seen.splice(0)) expect(identityIn(request)).toEqual({});

      await latchkey.stop();
      expect((await send(diary, token)).status).toBeGreaterThanOrEqual(500);
      expect(seen).toEqual([]);
    });
  }
}

export function rewrittenCheckStory(proxy) {
  behind(proxy, before('rewrite ^(.*)$ /app$1;'))(
    `${proxy.name} lets nobody in if a rewrite keeps the check from Latchkey`,
    async ({ home }) => {
      expect((await send(`${home.notes}/diary.txt`, {})).status).toBeGreaterThanOrEqual(500);
      expect(home.seen).toEqual([]);
    },
  );
}
