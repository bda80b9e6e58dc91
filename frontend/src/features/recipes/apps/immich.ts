import { originAddress } from '../../snippets/address';
import type { Recipe } from '../recipe';

export const immich: Recipe = {
  id: 'immich',
  name: 'Immich',
  description: 'Photos and videos.',
  addressLabel: 'Immich’s address',
  exampleAddress: 'https://photos.example.com',
  source: 'https://github.com/immich-app/immich/blob/main/docs/docs/administration/oauth.md',
  tried: 'read',
  levels: ['user', 'admin'],
  levelClaim: 'immich_role',
  notes: [
    'Immich takes a person’s level from here at each sign-in, so its admin needs the level admin.',
    'Someone who already has an Immich account should sign in there with their password first and link it on the page /user-settings. Immich otherwise goes by email address, and gives them a second, empty account.',
    'The phone app uses this same client and needs no settings of its own.',
    'If Immich is also opened at another address, add both of its web redirect URIs for that address.',
  ],
  readAddress: originAddress,
  client: (address) => ({
    allowedRedirectURI: [
      `${address}/auth/login`,
      `${address}/user-settings`,
      'app.immich:///oauth-callback',
    ],
    backchannelLogoutURI: `${address}/api/oauth/backchannel-logout`,
  }),
  steps: ({ issuer, clientId, clientSecret }) => [
    {
      where: 'In Immich, open Administration → Settings and find OAuth.',
      fields: [
        { label: 'Enabled', value: true },
        { label: 'Issuer URL', value: issuer },
        { label: 'Client ID', value: clientId },
        { label: 'Client Secret', value: clientSecret },
        { label: 'Scope', value: 'openid email profile' },
        { label: 'Signing Algorithm', value: 'RS256' },
        { label: 'Role Claim', value: 'immich_role' },
        { label: 'Button Text', value: 'Sign in with Latchkey' },
        { label: 'Auto Register', value: true },
        { label: 'Mobile Redirect URI Override', value: false },
      ],
    },
  ],
};
