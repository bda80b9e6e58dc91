import { randomUUID } from 'node:crypto';
import express from 'express';
import { auth } from 'express-openid-connect';
import session from 'express-session';
import { page } from './page.js';

/**
 * An app on express-openid-connect that takes back-channel logout. Register `${url}/callback` as its
 * redirect URI and `${url}/backchannel-logout` as where it is told. It sends a stranger to sign in,
 * and then has a heading "Hello, <username>".
 */
export function expressApp({ issuer, url, clientId, clientSecret }) {
  const app = express();
  app.use(
    auth({
      issuerBaseURL: issuer,
      baseURL: url,
      clientID: clientId,
      clientSecret,
      secret: randomUUID(),
      authorizationParams: { response_type: 'code', scope: 'openid profile' },
      backchannelLogout: { store: new session.MemoryStore() },
      enableTelemetry: false,
    }),
  );
  app.get('/', (req, res) => res.send(page(`Hello, ${req.oidc.user.preferred_username}`, '')));
  return app;
}
