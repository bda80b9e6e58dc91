import { randomUUID } from 'node:crypto';
import express from 'express';
import session from 'express-session';
import * as oidc from 'openid-client';
import { connect } from './connect.js';
import { escape, page } from './page.js';

/**
 * Garden, a confidential web app on openid-client. Register `${url}/callback` as its redirect URI
 * and `${url}/` as where sign-out returns. Its home page has a link "Sign in", and then a heading
 * "Hello, <name>", the readings of `api` if that is given, and "Sign out".
 */
export async function webApp({ url, api = '', scope = 'openid profile api.read', ...client }) {
  const config = await connect(client);
  const app = express();
  app.use(session({ secret: randomUUID(), resave: false, saveUninitialized: false }));

  app.get('/', async (req, res) => {
    const { user, tokens } = req.session;
    if (!user) return res.send(page('Garden', '<a href="/login">Sign in</a>'));
    res.send(
      page(
        `Hello, ${user.name}`,
        `${api && (await readings(api, tokens.access_token))}
        <form method="post" action="/renew"><button>Renew token</button></form>
        <form method="post" action="/logout"><button>Sign out</button></form>`,
      ),
    );
  });

  app.get('/login', async (req, res) => {
    const checks = {
      pkceCodeVerifier: oidc.randomPKCECodeVerifier(),
      expectedState: oidc.randomState(),
      expectedNonce: oidc.randomNonce(),
    };
    req.session.pending = { ...req.session.pending, [checks.expectedState]: checks };
    const authorize = oidc.buildAuthorizationUrl(config, {
      redirect_uri: `${url}/callback`,
      scope,
      state: checks.expectedState,
      nonce: checks.expectedNonce,
      code_challenge: await oidc.calculatePKCECodeChallenge(checks.pkceCodeVerifier),
      code_challenge_method: 'S256',
    });
    res.redirect(authorize.href);
  });

  app.get('/callback', async (req, res) => {
    const checks = req.session.pending?.[req.query.state];
    const tokens = await oidc.authorizationCodeGrant(config, new URL(req.url, url), checks);
    req.session.user = await oidc.fetchUserInfo(config, tokens.access_token, tokens.claims().sub);
    req.session.tokens = tokens;
    res.redirect('/');
  });

  app.post('/renew', async (req, res) => {
    const { tokens } = req.session;
    Object.assign(tokens, await oidc.refreshTokenGrant(config, tokens.refresh_token));
    res.redirect('/');
  });

  app.post('/logout', async (req, res) => {
    const { tokens } = req.session;
    await oidc.tokenRevocation(config, tokens.refresh_token);
    const signOut = oidc.buildEndSessionUrl(config, {
      id_token_hint: tokens.id_token,
      post_logout_redirect_uri: `${url}/`,
    });
    req.session.destroy(() => res.redirect(signOut.href));
  });

  app.use((error, req, res, next) => {
    if (!error.error) return next(error);
    res.status(403).send(page('Not signed in', `<p role="alert">${escape(error.error)}</p>`));
  });
  return app;
}

async function readings(api, token) {
  const answer = await fetch(`${api}/readings`, { headers: { authorization: `Bearer ${token}` } });
  if (!answer.ok) return `<p role="alert">The API answered ${answer.status}.</p>`;
  const { caller, readings } = await answer.json();
  const items = readings.map(({ from, text }) => `<li>${escape(from)}: ${escape(text)}</li>`);
  return `<p>The API knows you as ${escape(caller)}.</p><ul>${items.join('')}</ul>`;
}
