import { InputError, originAddress } from '../../snippets/address';
import { envLines } from '../../snippets/quote';
import { discoveryURL, randomSecret, type Recipe } from '../recipe';

const callback = '/i/oidc/';

/** The image puts the variable into Apache's configuration unquoted, and "exec:" runs a command. */
function apacheWord(secret: string): string {
  if (/\s|^"|^exec:/.test(secret)) {
    throw new InputError(
      'FreshRSS cannot read a secret that holds a space, or starts with " or exec:. Generate a new secret.',
    );
  }
  return secret;
}

export const freshrss: Recipe = {
  id: 'freshrss',
  name: 'FreshRSS',
  description: 'News feeds.',
  tile: { icon: 'freshrss', description: 'News' },
  addressLabel: 'FreshRSS’s address',
  exampleAddress: 'https://feeds.example.com',
  source: 'https://github.com/FreshRSS/FreshRSS',
  version: '1.25.0-dev 6c58b90',
  tried: 'read',
  existingAccounts: {
    claim: 'preferred_username',
    help: 'FreshRSS lists the usernames under Administration → Manage users. Capital letters must match.',
  },
  notes: [
    'It needs FreshRSS’s own Debian image. The Alpine one cannot do this.',
    'FreshRSS reads no levels and goes by username alone. Before you choose HTTP, see that the REMOTE_USER beside it is the name of your admin account, or you lose its settings.',
    'Phone apps do not use Latchkey. Each person sets an API password in their FreshRSS profile, which goes on working if they are shut out here.',
  ],
  readAddress: originAddress,
  client: (address) => ({
    allowedRedirectURI: [address + callback],
    postLogoutRedirectURI: [`${address}/i/`],
    backchannelLogoutURI: `${address}${callback}?logout=backchannel`,
  }),
  steps: ({ issuer, address, clientId, clientSecret }) => [
    {
      where: 'Add this to the env file of FreshRSS’s container, then start FreshRSS anew.',
      text: envLines({
        OIDC_ENABLED: '1',
        OIDC_PROVIDER_METADATA_URL: discoveryURL(issuer),
        OIDC_CLIENT_ID: clientId,
        OIDC_CLIENT_SECRET: apacheWord(clientSecret),
        OIDC_CLIENT_CRYPTO_KEY: randomSecret(),
        OIDC_SCOPES: 'openid profile',
        OIDC_REMOTE_USER_CLAIM: 'preferred_username',
        // The default, five minutes, is over before a long article is.
        OIDC_SESSION_INACTIVITY_TIMEOUT: '27200',
        // The image speaks only http, so an https address means a proxy.
        OIDC_X_FORWARDED_HEADERS: address.startsWith('https:')
          ? 'X-Forwarded-Host X-Forwarded-Proto'
          : undefined,
      }),
    },
    {
      where:
        'In FreshRSS, open Administration → Authentication. A new FreshRSS asks as it is set up.',
      fields: [{ label: 'Authentication method', value: 'HTTP' }],
    },
  ],
};
