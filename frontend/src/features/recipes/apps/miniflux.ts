import { baseAddress } from '../../snippets/address';
import { envLines } from '../../snippets/quote';
import type { Recipe } from '../recipe';

const callback = '/oauth2/oidc/callback';
const levelClaim = 'miniflux_role';

export const miniflux: Recipe = {
  id: 'miniflux',
  name: 'Miniflux',
  description: 'A feed reader.',
  keywords: ['RSS', 'news'],
  tile: { icon: 'news', description: 'News' },
  addressLabel: 'Miniflux’s address',
  exampleAddress: 'https://feeds.example.com',
  source: 'https://github.com/miniflux/v2/blob/main/miniflux.1',
  version: '2.3.6',
  tried: 'run',
  levels: ['user', 'admin'],
  levelClaim,
  notes: [
    'Someone who already has a Miniflux account should sign in there with their password first, and press “Link my Latchkey account” under Settings → Authentication. Otherwise they are refused, or get a second, empty account.',
    'Miniflux takes a person’s level from here at each sign-in, so its admin needs the level admin. Version 2.3.3 and older ignore levels.',
    'Miniflux is not told when you disable someone. Their browser can stay in for a month, and their phone apps until you remove the person there.',
  ],
  readAddress: baseAddress,
  client: (address) => ({ allowedRedirectURI: [address + callback] }),
  steps: ({ issuer, address, clientId, clientSecret }) => [
    {
      where:
        'Add this to Miniflux’s environment, such as its env file in Compose, then restart it.',
      text: envLines({
        BASE_URL: address,
        OAUTH2_PROVIDER: 'oidc',
        OAUTH2_OIDC_PROVIDER_NAME: 'Latchkey',
        // Despite its name: Miniflux adds the well-known path itself.
        OAUTH2_OIDC_DISCOVERY_ENDPOINT: issuer,
        OAUTH2_CLIENT_ID: clientId,
        OAUTH2_CLIENT_SECRET: clientSecret,
        OAUTH2_REDIRECT_URL: address + callback,
        OAUTH2_USER_CREATION: '1',
        OAUTH2_GROUP_CLAIM: levelClaim,
        OAUTH2_ADMIN_GROUP: 'admin',
      }),
    },
  ],
};
