import { randomUUID } from 'node:crypto';
import express from 'express';
import session from 'express-session';
import { Passport } from 'passport';
import OAuth2Strategy from 'passport-oauth2';
import { escape, page } from './page.js';

/**
 * A plain OAuth 2 app on passport-oauth2, with `${url}/callback` as its redirect URI. It signs in
 * at once and shows whom introspection names. `options` go to the strategy.
 */
export function passportApp({ url, issuer, clientId, clientSecret, options = {} }) {
  const settings = {
    authorizationURL: `${issuer}/dialog/authorize`,
    tokenURL: `${issuer}/oauth/token`,
    clientID: clientId,
    clientSecret,
    callbackURL: `${url}/callback`,
    scope: ['api.read', 'api.write'],
    ...options,
  };
  const passport = new Passport().use(
    new OAuth2Strategy(settings, (token, refreshToken, profile, done) => {
      const body = new URLSearchParams({ client_id: clientId, client_secret: clientSecret, token });
      fetch(`${issuer}/oauth/introspect`, { method: 'POST', body })
        .then((answer) => answer.json())
        .then((found) => done(null, found.active && found), done);
    }),
  );

  return express()
    .use(session({ secret: randomUUID(), resave: false, saveUninitialized: false }))
    .get(
      ['/', '/callback'],
      passport.authenticate('oauth2', { session: false, failureRedirect: '/refused' }),
      ({ user }, res) => res.send(page(`Hello, ${user.username}`, `<p>${escape(user.scope)}</p>`)),
    )
    .get('/refused', (req, res) => res.send(page('Not signed in', '')));
}
