import { baseAddress } from '../../snippets/address';
import type { Recipe } from '../recipe';

const callback = '/auth/strategy/callback';
const levelClaim = 'node_red_role';

const jsString = (text: string) => JSON.stringify(text);

export const nodeRed: Recipe = {
  id: 'node-red',
  name: 'Node-RED',
  description: 'Home automation, drawn as flows.',
  keywords: ['nodered'],
  tile: { icon: 'nodered', description: 'Home automation' },
  addressLabel: 'The address of Node-RED’s editor',
  exampleAddress: 'https://flows.example.com',
  source: 'https://nodered.org/docs/user-guide/runtime/securing-node-red',
  version: '5.0.7',
  tried: 'run',
  levels: ['viewer', 'admin'],
  levelClaim,
  notes: [
    'A viewer can read every flow, and an admin can run any program on Node-RED’s machine. Give it to few people.',
    'This guards the editor only. Dashboards and the addresses that flows serve stay open.',
    'Any usernames and passwords in settings.js stop working. The flows are shared, so nobody loses theirs.',
    'Node-RED is not told when you disable someone or change their level. That takes up to a day, unless you delete its .sessions.json and restart it.',
  ],
  readAddress: baseAddress,
  client: (address) => ({
    allowedRedirectURI: [address + callback],
    postLogoutRedirectURI: [`${address}/`],
  }),
  steps({ issuer, address, clientId, clientSecret }) {
    const signOut = new URLSearchParams({
      client_id: clientId,
      post_logout_redirect_uri: `${address}/`,
    });
    return [
      {
        where: 'Run this in the folder that holds settings.js: ~/.node-red, or /data in Docker.',
        text: 'npm install passport-openidconnect',
      },
      {
        where: 'Add this at the very end of settings.js, then restart Node-RED.',
        // Without autoLogin, the button to sign in lies beyond the edge of a phone's screen.
        // Only the verify function with nine parameters is given the claims as they came.
        text: `// Who has signed in since Node-RED started, and what they may do.
const latchkeyPermissions = new Map();

module.exports.adminAuth = {
  type: "strategy",
  sessionExpiryTime: 86400,
  strategy: {
    name: "openidconnect",
    label: "Sign in with Latchkey",
    autoLogin: true,
    strategy: require("passport-openidconnect").Strategy,
    options: {
      issuer: ${jsString(issuer)},
      authorizationURL: ${jsString(`${issuer}/dialog/authorize`)},
      tokenURL: ${jsString(`${issuer}/oauth/token`)},
      userInfoURL: ${jsString(`${issuer}/oauth/userinfo`)},
      clientID: ${jsString(clientId)},
      clientSecret: ${jsString(clientSecret)},
      callbackURL: ${jsString(address + callback)},
      scope: "profile",
      nonce: true,
      verify(issuer, user, idUser, context, idToken, accessToken, refreshToken, params, done) {
        const isAdmin = user._json.${levelClaim} === "admin";
        latchkeyPermissions.set(user.username, isAdmin ? "*" : "read");
        done(null, user.username);
      },
    },
  },
  async users(username) {
    const permissions = latchkeyPermissions.get(username);
    return permissions ? { username, permissions } : null;
  },
};

module.exports.editorTheme = {
  ...module.exports.editorTheme,
  logout: { redirect: ${jsString(`${issuer}/oauth/logout?${signOut.toString()}`)} },
};
`,
      },
    ];
  },
};
