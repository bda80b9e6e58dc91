import { originAddress } from '../../snippets/address';
import { envLines } from '../../snippets/quote';
import { discoveryURL, type Recipe } from '../recipe';

const weekInSeconds = 7 * 24 * 60 * 60;

export const actual: Recipe = {
  id: 'actual',
  name: 'Actual',
  description: 'The household’s budget.',
  keywords: ['Actual Budget', 'money', 'finance'],
  tile: { icon: 'actualbudget', description: 'Budget' },
  addressLabel: 'Actual’s address',
  exampleAddress: 'https://budget.example.com',
  source: 'https://actualbudget.org/docs/config/oauth-auth',
  version: '26.9.0',
  tried: 'run',
  existingAccounts: {
    claim: 'preferred_username',
    help: 'Actual lists the usernames in its User Directory, and capitals matter. If you all share one server password, it has no accounts yet.',
  },
  notes: [
    'Sign in yourself first: the first person becomes Actual’s owner for good. The others see a budget once you give it to them there, under User Access.',
    'If Actual has a server password, it asks for it at that first sign-in and takes it no more. Devices that are signed in with it stay in, so sign out on each.',
    'Actual is not told when you disable someone. They can stay in for up to a week, unless you disable them in its User Directory too.',
  ],
  readAddress: originAddress,
  client: (address) => ({ allowedRedirectURI: [`${address}/openid/callback`] }),
  steps: ({ issuer, address, clientId, clientSecret }) => [
    {
      where: 'Add this to Actual’s environment, such as its env file in Compose, then restart it.',
      text: envLines({
        ACTUAL_OPENID_DISCOVERY_URL: discoveryURL(issuer),
        ACTUAL_OPENID_CLIENT_ID: clientId,
        ACTUAL_OPENID_CLIENT_SECRET: clientSecret,
        ACTUAL_OPENID_SERVER_HOSTNAME: address,
        ACTUAL_USER_CREATION_MODE: 'login',
        // ACTUAL_OPENID_ENFORCE only hides the server password, and lets the first person in without it.
        ACTUAL_ALLOWED_LOGIN_METHODS: 'openid',
        // By default a session never ends.
        ACTUAL_TOKEN_EXPIRATION: String(weekInSeconds),
      }),
    },
  ],
};
