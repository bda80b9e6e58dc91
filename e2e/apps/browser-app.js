import path from 'node:path';
import express from 'express';
import { root } from '../support/programs.js';
import { page } from './page.js';

const imports = {
  'openid-client': '/lib/openid-client/build/index.js',
  oauth4webapi: '/lib/oauth4webapi/build/index.js',
  'jose/errors': '/lib/jose/dist/webapi/util/errors.js',
  'jose/jwe/compact/decrypt': '/lib/jose/dist/webapi/jwe/compact/decrypt.js',
};

/**
 * Notes, a public app whose server only hands out files: openid-client runs in the browser and
 * calls Latchkey across origins. Its redirect URI is its own address with a last slash.
 */
export function browserApp(client) {
  const html = page(
    'Notes',
    `<button id="login" disabled>Sign in</button>
    <button id="renew" disabled>Renew token</button>
    <button id="revoke" disabled>Revoke token</button>
    <p role="status"></p>
    <script type="importmap">${JSON.stringify({ imports })}</script>
    <script type="module" src="/app/browser-app.page.js"></script>`,
  );
  return express()
    .get('/', (req, res) => res.send(html))
    .get('/client.json', (req, res) => res.json(client))
    .use('/app', express.static(path.join(root, 'e2e/apps')))
    .use('/lib', express.static(path.join(root, 'node_modules')));
}
