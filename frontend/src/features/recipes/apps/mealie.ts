import { originAddress } from '../../snippets/address';
import { envLines, requireRawBasic } from '../../snippets/quote';
import { discoveryURL, type Recipe } from '../recipe';

export const mealie: Recipe = {
  id: 'mealie',
  name: 'Mealie',
  description: 'Cooking, meal plans and shopping lists.',
  tile: { icon: 'mealie', description: 'Recipes' },
  addressLabel: 'Mealie’s address',
  exampleAddress: 'https://meals.example.com',
  source: 'https://github.com/mealie-recipes/mealie',
  version: '2.0.0',
  tried: 'read',
  levels: ['user', 'admin'],
  existingAccounts: {
    claim: 'email',
    help: 'Use the email address of each person’s Mealie account. Mealie lists them on its page /admin/manage/users.',
  },
  notes: [
    'Mealie takes a person’s level from here at each sign-in, so its admin needs the level admin.',
    'Mealie finds an account by its email address at each sign-in. Someone who changes theirs in Mealie is refused until it is the same here.',
    'A phone app for Mealie may have a redirect URI of its own. Add the one that its instructions name.',
  ],
  readAddress: originAddress,
  client: (address) => ({ allowedRedirectURI: [`${address}/login`] }),
  steps({ issuer, address, clientId, clientSecret }) {
    requireRawBasic('Mealie', clientId, clientSecret);
    return [
      {
        where: 'Add this to the env file of Mealie’s container, then start Mealie anew.',
        text: envLines({
          BASE_URL: address,
          OIDC_AUTH_ENABLED: true,
          OIDC_PROVIDER_NAME: 'Latchkey',
          OIDC_CONFIGURATION_URL: discoveryURL(issuer),
          OIDC_CLIENT_ID: clientId,
          OIDC_CLIENT_SECRET: clientSecret,
          OIDC_SIGNUP_ENABLED: true,
          OIDC_ADMIN_GROUP: 'admin',
        }),
      },
    ];
  },
};
