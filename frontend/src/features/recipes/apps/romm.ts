import { InputError, originAddress } from '../../snippets/address';
import { envLines, requireRawBasic } from '../../snippets/quote';
import { discoveryURL, type Recipe } from '../recipe';

const callback = '/api/oauth/openid';

export const romm: Recipe = {
  id: 'romm',
  name: 'RomM',
  description: 'Games for old consoles.',
  tile: { icon: 'games', description: 'Games' },
  addressLabel: 'RomM’s address',
  exampleAddress: 'https://games.example.com',
  source: 'https://github.com/rommapp/romm',
  version: '5.2.0',
  tried: 'read',
  levels: ['user', 'admin'],
  existingAccounts: {
    claim: 'email',
    help: 'Use the email address of each person’s RomM account. Give an account that has none an address in RomM first.',
  },
  notes: [
    'RomM takes a person’s level from here at each sign-in, so its admin needs the level admin.',
    'RomM finds an account by its email address, also the one made when it was set up. If an account has a person’s username but another address, their sign-in fails.',
    'Signing out of RomM also signs that browser out of Latchkey, and does not lead back to RomM.',
  ],
  readAddress: originAddress,
  client: (address) => ({ allowedRedirectURI: [address + callback] }),
  steps({ issuer, address, clientId, clientSecret }) {
    requireRawBasic('RomM', clientId, clientSecret);
    if (clientSecret !== clientSecret.trim()) {
      throw new InputError('RomM drops the spaces around a secret. Generate a new secret.');
    }
    return [
      {
        where: 'Add this to the env file of RomM’s container, then start RomM anew.',
        text: envLines({
          OIDC_ENABLED: true,
          OIDC_PROVIDER: 'Latchkey',
          OIDC_SERVER_METADATA_URL: discoveryURL(issuer),
          OIDC_CLIENT_ID: clientId,
          OIDC_CLIENT_SECRET: clientSecret,
          OIDC_REDIRECT_URI: address + callback,
          OIDC_CLAIM_ROLES: 'groups',
          OIDC_ROLE_VIEWER: 'user',
          OIDC_ROLE_ADMIN: 'admin',
          OIDC_RP_INITIATED_LOGOUT: true,
        }),
      },
    ];
  },
};
