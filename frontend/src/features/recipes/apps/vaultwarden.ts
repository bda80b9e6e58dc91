import { baseAddress } from '../../snippets/address';
import { envLines } from '../../snippets/quote';
import type { Recipe } from '../recipe';

export const vaultwarden: Recipe = {
  id: 'vaultwarden',
  name: 'Vaultwarden',
  description: 'Passwords, with Bitwarden’s apps.',
  keywords: ['Bitwarden'],
  tile: { icon: 'vaultwarden', description: 'Passwords' },
  addressLabel: 'Vaultwarden’s address',
  exampleAddress: 'https://vault.example.com',
  source: 'https://github.com/dani-garcia/vaultwarden',
  version: '1.37.2',
  tried: 'read',
  existingAccounts: {
    claim: 'email',
    help: 'Use the email address with which each person signs in to Vaultwarden. Its page /admin lists them under Users.',
  },
  notes: [
    'Everyone still needs a master password to open their vault, and Latchkey cannot recover it.',
    'A new vault keeps the email address of its first sign-in. If Vaultwarden sends mail, give each person their real address here before that.',
    'The master password alone also signs in, even for someone who is shut out here. SSO_ONLY=true ends that; then nobody’s only way into Latchkey may be kept in the vault.',
    'Bitwarden’s apps use this same client. If one asks for an SSO identifier, any word will do.',
    'Settings that were saved on Vaultwarden’s page /admin win over these. Change them there.',
  ],
  readAddress: baseAddress,
  client: (address) => ({
    allowedRedirectURI: [`${address}/identity/connect/oidc-signin`],
    // A device stays signed in for as long as our refresh token lasts.
    slidingRefresh: true,
  }),
  steps: ({ issuer, address, clientId, clientSecret, hasAccounts = false }) => [
    {
      where: 'Add this to Vaultwarden’s env file, then start Vaultwarden anew.',
      text: envLines({
        DOMAIN: address,
        SSO_ENABLED: true,
        SSO_AUTHORITY: issuer,
        SSO_CLIENT_ID: clientId,
        SSO_CLIENT_SECRET: clientSecret,
        SSO_PKCE: true,
        SSO_SIGNUPS_MATCH_EMAIL: hasAccounts,
      }),
    },
  ],
};
