// Two protected sites of one domain behind a real proxy, with one app behind both.
import { test as base, freePort, mirrorApp } from '../../apps/index.ts';
import { anna, owner, secret } from './household.ts';
import { startProxy } from './proxy-servers.ts';

const openPaths = ['/api/', '/manifest.json'];
export const allowedGuesses = 5;

/** Gives the proxy's whole text for a site, from the editor's text. */
export type Edit = (text: string, addresses: { site: string; app: string }) => string;

/** A `test` whose fixture `home` has the sites. `edit` may change the proxy's text. */
export const behind = (proxy, edit: Edit = (text) => text) =>
  base.extend({
    home: async ({ sandbox, serve, startLatchkey }, use) => {
      const port = await freePort();
      const [notes, wiki] = ['notes', 'wiki'].map(
        (name) => `http://${name}.home.localhost:${port}`,
      );
      const client = {
        clientSecret: secret,
        trustedClient: true,
        allowedScope: ['auth.token', 'auth.client'],
      };
      const latchkey = await startLatchkey({
        env: { LIMITS_PASSWORD_RATE_LIMIT_COUNT: String(allowedGuesses) },
        users: [owner, anna],
        clients: [
          {
            ...client,
            clientId: 'notes',
            name: 'Notes',
            protectedSite: notes,
            openPaths,
            allowPreflight: true,
          },
          { ...client, clientId: 'wiki', name: 'Wiki', protectedSite: wiki },
        ],
      });

      const { app: mirror, seen } = mirrorApp();
      const app = `http://127.0.0.1:${await freePort()}`;
      await serve(app, (request, answer) => {
        if (proxy.sendsEmptyHeaders) {
          request.headers = Object.fromEntries(
            Object.entries(request.headers).filter(([, value]) => value),
          );
        }
        answer.setHeader('Access-Control-Allow-Origin', wiki);
        answer.setHeader('Access-Control-Allow-Credentials', 'true');
        answer.setHeader('Access-Control-Allow-Methods', 'PUT');
        return mirror(request, answer);
      });

      const addresses = { issuer: latchkey.url, app, latchkey: `127.0.0.1:${latchkey.port}` };
      const sites = [notes, wiki].map((site) => ({
        site,
        app,
        text: edit(proxy.snippet({ ...addresses, site }), { site, app }),
      }));
      await startProxy(sandbox, proxy, port, sites);
      await use({ latchkey, notes, wiki, seen });
    },
  });
