import { baseAddress, InputError } from '../../snippets/address';
import type { Recipe } from '../recipe';

/** Audiobookshelf answers both with and without this path, and its own pages are always below it. */
const basePath = '/audiobookshelf';

function readAddress(typed: string): string {
  const address = baseAddress(typed);
  const { origin } = new URL(address);
  if (address !== origin && address !== origin + basePath) {
    throw new InputError(`The address can have no path but ${basePath}. Use ${origin}.`);
  }
  return address;
}

export const audiobookshelf: Recipe = {
  id: 'audiobookshelf',
  name: 'Audiobookshelf',
  description: 'Audiobooks and podcasts.',
  tile: { icon: 'audiobookshelf', description: 'Audiobooks' },
  addressLabel: 'Audiobookshelf’s address',
  exampleAddress: 'https://books.example.com',
  source: 'https://github.com/advplyr/audiobookshelf',
  version: '2.36.0',
  tried: 'read',
  levels: ['user', 'guest', 'admin'],
  existingAccounts: {
    claim: 'preferred_username',
    help: 'Audiobookshelf lists the usernames under Settings → Users.',
  },
  notes: [
    'Audiobookshelf takes a person’s level from here at each sign-in. It refuses the owner of its root account unless they have the level admin.',
    'Shutting someone out here does not sign them out of Audiobookshelf. Disable them there too.',
    'Its own phone app needs no settings. For another app, add that app’s address to Allowed Mobile Redirect URIs in Audiobookshelf, not here.',
    'A proxy in front of Audiobookshelf must pass on the Host header and set X-Forwarded-Proto.',
  ],
  readAddress,
  client: (address) => ({
    allowedRedirectURI: [
      `${address}/auth/openid/callback`,
      `${address}/auth/openid/mobile-redirect`,
    ],
    postLogoutRedirectURI: [`${new URL(address).origin}${basePath}/login`],
  }),
  steps: ({ issuer, address, clientId, clientSecret, hasAccounts }) => [
    {
      where:
        'In Audiobookshelf, open Settings → Authentication. Fill in these two, then press Auto-populate.',
      fields: [
        { label: 'OpenID Connect Authentication', value: true },
        { label: 'Issuer URL', value: issuer },
      ],
    },
    {
      where: 'Fill in the rest, save, and restart Audiobookshelf.',
      fields: [
        { label: 'Client ID', value: clientId },
        { label: 'Client Secret', value: clientSecret },
        { label: 'Signing Algorithm', value: 'RS256' },
        {
          label: 'Subfolder for Redirect URLs',
          value: new URL(address).pathname === basePath ? basePath : 'None',
        },
        { label: 'Button Text', value: 'Sign in with Latchkey' },
        {
          label: 'Match existing users by',
          value: hasAccounts ? 'Match by username' : 'Do not match',
        },
        { label: 'Auto Register', value: true },
        { label: 'Group Claim', value: 'groups' },
      ],
    },
  ],
};
