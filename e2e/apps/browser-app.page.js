// The script of browser-app.js's page.
import * as oidc from 'openid-client';
import { connect } from './connect.js';

const config = await connect(await (await fetch('/client.json')).json());
const say = (text) => (document.querySelector('[role=status]').textContent = text);
let tokens;

function offer(id, action) {
  const button = document.getElementById(id);
  button.onclick = () => action().catch((error) => say(`Refused: ${error.error ?? error}`));
  button.disabled = false;
}

async function showUser(what) {
  const user = await oidc.fetchUserInfo(config, tokens.access_token, tokens.claims().sub);
  say(`${what} as ${user.name}`);
}

offer('login', async () => {
  const checks = {
    pkceCodeVerifier: oidc.randomPKCECodeVerifier(),
    expectedState: oidc.randomState(),
  };
  sessionStorage.checks = JSON.stringify(checks);
  location.href = oidc.buildAuthorizationUrl(config, {
    redirect_uri: `${location.origin}/`,
    scope: 'openid profile',
    state: checks.expectedState,
    code_challenge: await oidc.calculatePKCECodeChallenge(checks.pkceCodeVerifier),
    code_challenge_method: 'S256',
  });
});

if (location.search) {
  const checks = JSON.parse(sessionStorage.checks);
  tokens = await oidc.authorizationCodeGrant(config, new URL(location.href), checks);
  await showUser('Signed in');

  offer('renew', async () => {
    const old = tokens.refresh_token;
    tokens = await oidc.refreshTokenGrant(config, old);
    await showUser(tokens.refresh_token === old ? 'Renewed' : 'Renewed and rotated');
  });
  offer('revoke', async () => {
    await oidc.tokenRevocation(config, tokens.refresh_token);
    say('Revoked');
  });
}
