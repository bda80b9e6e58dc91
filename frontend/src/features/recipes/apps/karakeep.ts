import { originAddress } from '../../snippets/address';
import { envLines } from '../../snippets/quote';
import { discoveryURL, type Recipe } from '../recipe';

export const karakeep: Recipe = {
  id: 'karakeep',
  name: 'Karakeep',
  description: 'Bookmarks and notes.',
  keywords: ['Hoarder'],
  tile: { icon: 'karakeep', description: 'Bookmarks' },
  addressLabel: 'Karakeep’s address',
  exampleAddress: 'https://bookmarks.example.com',
  source: 'https://github.com/karakeep-app/karakeep',
  version: '0.33.2',
  tried: 'read',
  existingAccounts: {
    claim: 'email',
    help: 'Use the email address with which each person signs in to Karakeep. Its admin pages list them.',
  },
  notes: [
    'Karakeep reads no levels. Its first account is its admin, so sign in before anyone else does.',
    'DISABLE_SIGNUPS also refuses a person’s first sign-in through Latchkey. To keep strangers from signing up, set DISABLE_PASSWORD_AUTH=true instead.',
    'The phone app does not use Latchkey. Each person makes a key for it under API Keys in their Karakeep settings, which goes on working if they are shut out here.',
  ],
  readAddress: originAddress,
  client: (address) => ({ allowedRedirectURI: [`${address}/api/auth/callback/custom`] }),
  steps: ({ issuer, address, clientId, clientSecret, hasAccounts = false }) => [
    {
      where: 'Add this to Karakeep’s .env, then start Karakeep anew.',
      text: envLines({
        NEXTAUTH_URL: address,
        OAUTH_PROVIDER_NAME: 'Latchkey',
        OAUTH_WELLKNOWN_URL: discoveryURL(issuer),
        OAUTH_CLIENT_ID: clientId,
        OAUTH_CLIENT_SECRET: clientSecret,
        OAUTH_ALLOW_DANGEROUS_EMAIL_ACCOUNT_LINKING: hasAccounts,
      }),
    },
  ],
};
