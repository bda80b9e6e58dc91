import { originAddress } from '../../snippets/address';
import { envLines } from '../../snippets/quote';
import type { Recipe } from '../recipe';

export const navidrome: Recipe = {
  id: 'navidrome',
  name: 'Navidrome',
  description: 'Music.',
  keywords: ['Subsonic'],
  tile: { icon: 'music', description: 'Music' },
  addressLabel: 'Navidrome’s address',
  exampleAddress: 'https://music.example.com',
  exampleUpstream: 'http://127.0.0.1:4533',
  source: 'https://github.com/navidrome/navidrome/blob/v0.63.2/server/auth.go',
  version: '0.63.2',
  tried: 'read',
  existingAccounts: {
    claim: 'preferred_username',
    help: 'Navidrome goes by username. Its admin finds them under Users.',
  },
  notes: [
    'In a new Navidrome, the first person to open it becomes its admin, so go first. Further admins are made there.',
    'Phone apps use the open path /rest/ with a Navidrome password, which each person sets in their profile there. To shut someone out, also change that password or delete them in Navidrome.',
    'Shared links need a sign-in. To let anyone who has such a link listen, add the open path /share/.',
  ],
  readAddress: originAddress,
  client: (address) => ({
    protectedSite: address,
    allowedRedirectURI: [],
    // Navidrome wants a password under /rest/, and a token that it signed under /share/img/.
    openPaths: ['/rest/', '/share/img/', '/app/manifest.webmanifest'],
  }),
  steps: ({ issuer }) => [
    {
      where:
        'Add these to Navidrome’s environment and restart it. If Navidrome or the proxy runs in a container, put the proxy’s address as Navidrome sees it in place of 127.0.0.1. Whoever connects from there can claim to be anyone.',
      text: envLines({
        ND_EXTAUTH_TRUSTEDSOURCES: '127.0.0.1/32',
        ND_EXTAUTH_USERHEADER: 'Remote-User',
        ND_EXTAUTH_LOGOUTURL: `${issuer}/logout`,
      }),
    },
  ],
};
