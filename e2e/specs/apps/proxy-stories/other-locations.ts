// The editor's text for nginx, beside the locations that a server block often has already.
import { expect, signIn } from '../../../apps/index.ts';
import { heading, password } from '../household.ts';
import { nginx } from '../proxy-servers.ts';
import { send } from '../requests.ts';
import { behind } from '../two-sites.ts';
import { before, tokenOfNotes } from './surroundings.ts';

export function otherLocationStories() {
  const matches = ['/files/', '^~ /files/', '= /files/a.txt', '~* \\.txt$'];
  for (const match of matches) {
    behind(nginx, before(`location ${match} { proxy_pass APP; }`))(
      `nginx’s location ${match} needs a sign-in too`,
      async ({ home }) => {
        const [file, token] = [`${home.notes}/files/a.txt`, await tokenOfNotes(home)];
        expect((await send(file, {})).status).toBe(401);
        expect((await send(file, { Accept: 'text/html' })).status).toBe(302);
        // That location would pass these on, and the app would believe them.
        for (const lines of [['forged'], ['', 'forged']]) {
          expect((await send(file, { ...token, 'Remote-User': lines })).status).toBe(403);
        }
        expect(home.seen).toEqual([]);
        expect((await send(file, token)).status).toBe(200);
      },
    );
  }

  behind(nginx, before('location ~ ^/api/admin { deny all; } location ~ /\\. { deny all; }'))(
    'nginx’s locations that deny access still do, and people can still sign in',
    async ({ page, home }) => {
      expect((await send(`${home.notes}/api/admin`, {})).status).toBe(403);
      expect((await send(`${home.notes}/.env`, await tokenOfNotes(home))).status).toBe(403);
      expect(home.seen).toEqual([]);
      await page.goto(home.notes);
      await signIn(page, 'anna', password);
      await expect(heading(page)).toHaveText('Hello, anna');
    },
  );

  const challenge = '/.well-known/acme-challenge/';
  for (const match of [challenge, '~ /\\.well-known']) {
    behind(nginx, before(`location ${match} { proxy_pass APP; }`))(
      `a certificate’s challenge reaches nginx’s location ${match}`,
      async ({ home }) => {
        expect((await send(`${home.notes}${challenge}a-B_1`, {})).status).toBe(200);
        expect((await send(`${home.notes}${challenge}a%2Fb`, {})).status).toBe(401);
      },
    );
  }

  behind(nginx, before('location /public/ { auth_request off; proxy_pass APP; }'))(
    'nginx opens only the location that turns the check off',
    async ({ home }) => {
      expect((await send(`${home.notes}/public/a`, {})).status).toBe(200);
      expect((await send(`${home.notes}${challenge}a`, {})).status).toBe(401);
    },
  );
}
