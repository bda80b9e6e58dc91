import { originAddress } from '../../snippets/address';
import { signOutURL } from '../issuer';
import type { Recipe } from '../recipe';

export const immich: Recipe = {
  id: 'immich',
  name: 'Immich',
  description: 'Photos and videos.',
  tile: { icon: 'immich', description: 'Photos' },
  addressLabel: 'Immich’s address',
  exampleAddress: 'https://photos.example.com',
  source:
    'https://github.com/immich-app/immich/blob/00c5bf5ad4d15795f209bf300f889bf8711dfc47/server/src/services/auth.service.ts',
  version: '2.5.6+ 00c5bf5',
  tried: 'read',
  levels: ['user', 'admin'],
  levelClaim: 'immich_role',
  existingAccounts: {
    claim: 'email',
    help: 'Immich lists each account’s email address under Administration → Users.',
  },
  notes: [
    'Immich takes a person’s level from here at each sign-in, so its admin needs the level admin. Releases before July 2026 take it only for a new account.',
    'Signing out of Immich in a browser signs that browser out of Latchkey too.',
    'The phone app needs no settings of its own.',
    'If Immich is also opened at another address, add both of its web redirect URIs for that address.',
  ],
  readAddress: originAddress,
  client: (address) => ({
    allowedRedirectURI: [
      `${address}/auth/login`,
      `${address}/user-settings`,
      'app.immich:///oauth-callback',
    ],
    postLogoutRedirectURI: [`${address}/auth/login`],
    backchannelLogoutURI: `${address}/api/oauth/backchannel-logout`,
  }),
  steps(connection) {
    const { issuer, address, clientId, clientSecret } = connection;
    return [
      {
        where: 'In Immich, open Administration → Settings → Authentication Settings → OAuth.',
        fields: [
          { label: 'Login with OAuth', value: true },
          { label: 'issuer_url', value: issuer },
          { label: 'client_id', value: clientId },
          { label: 'client_secret', value: clientSecret },
          { label: 'scope', value: 'openid email profile' },
          { label: 'id_token_signed_response_alg', value: 'RS256' },
          // The endpoint that Immich discovers would leave the browser at Latchkey.
          { label: 'end_session_endpoint', value: signOutURL(connection, `${address}/auth/login`) },
          { label: 'Allow insecure requests', value: issuer.startsWith('http:') },
          { label: 'Role Claim', value: 'immich_role' },
          { label: 'Button text', value: 'Sign in with Latchkey' },
          { label: 'Auto register', value: true },
          { label: 'Mobile redirect URI override', value: false },
        ],
      },
    ];
  },
};
