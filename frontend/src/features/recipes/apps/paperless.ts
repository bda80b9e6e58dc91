import { baseAddress } from '../../snippets/address';
import { envJSON, envValue } from '../../snippets/quote';
import { signOutURL } from '../issuer';
import { discoveryURL, type Recipe } from '../recipe';

export const paperless: Recipe = {
  id: 'paperless',
  name: 'Paperless-ngx',
  description: 'Scanned letters and documents.',
  tile: { icon: 'paperlessngx', description: 'Documents' },
  addressLabel: 'Paperless-ngx’s address',
  exampleAddress: 'https://paperless.example.com',
  source: 'https://github.com/paperless-ngx/paperless-ngx/tree/b0e0e8a35/src/paperless',
  version: '3.0.5 b0e0e8a',
  tried: 'read',
  levels: ['user', 'admin'],
  existingAccounts: {
    claim: 'email',
    help: 'Each account needs an email address under Users & Groups in Paperless-ngx. It keeps its permissions whatever its level here, and loses its password unless that address was verified.',
  },
  notes: [
    'From Paperless-ngx 3.1 on, the level admin decides at each sign-in who is a superuser.',
    'A new user has no permissions. Make a group in Paperless-ngx and name it in PAPERLESS_SOCIAL_ACCOUNT_DEFAULT_GROUPS.',
    'Someone who needs to keep their password, as for a phone app, signs in with it first and chooses Latchkey under Connect new social account in their profile.',
    'If PAPERLESS_APPS is set already, add to it with a comma. For docker run --env-file, take the single quotes off.',
  ],
  readAddress: baseAddress,
  client: (address) => ({
    allowedRedirectURI: [`${address}/accounts/oidc/latchkey/login/callback/`],
    postLogoutRedirectURI: [`${address}/accounts/login/`],
  }),
  steps(connection) {
    const { issuer, address, clientId, clientSecret, hasAccounts = false } = connection;
    const { origin, protocol } = new URL(address);
    const providers = {
      openid_connect: {
        SCOPE: ['openid', 'profile', 'email', 'groups'],
        OAUTH_PKCE_ENABLED: true,
        APPS: [
          {
            provider_id: 'latchkey',
            name: 'Latchkey',
            client_id: clientId,
            secret: clientSecret,
            settings: {
              server_url: discoveryURL(issuer),
              token_auth_method: 'client_secret_post',
              email_authentication: hasAccounts,
            },
          },
        ],
      },
    };
    return [
      {
        where: 'Add this to docker-compose.env or paperless.conf, then start Paperless-ngx anew.',
        text: `PAPERLESS_URL=${origin}
PAPERLESS_ACCOUNT_DEFAULT_HTTP_PROTOCOL=${protocol.slice(0, -1)}
PAPERLESS_APPS=allauth.socialaccount.providers.openid_connect
PAPERLESS_SOCIAL_AUTO_SIGNUP=true
PAPERLESS_SOCIAL_ACCOUNT_SYNC_SUPERUSER_GROUP=admin
PAPERLESS_LOGOUT_REDIRECT_URL=${envValue(signOutURL(connection, `${address}/accounts/login/`))}
PAPERLESS_SOCIALACCOUNT_PROVIDERS=${envJSON(providers)}
`,
      },
    ];
  },
};
