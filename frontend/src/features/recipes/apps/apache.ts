import { originAddress } from '../../snippets/address';
import { identityHeaders } from '../../snippets/proxy';
import { apacheString } from '../../snippets/quote';
import { discoveryURL, randomSecret, type Recipe } from '../recipe';

const callback = '/redirect_uri';

/** The module replaces Remote-User itself, but only in that spelling. */
const forgeable = identityHeaders
  .flatMap((header) => ['-', '_', '.'].map((separator) => header.replace('-', separator)))
  .filter((header) => header !== 'Remote-User');

const proxyTo = (app: string) => `
# A visitor's own Remote_User and the like.
${forgeable.map((header) => `RequestHeader unset ${header}`).join('\n')}
# Apache would drop any header that a visitor names in Connection.
RequestHeader unset Connection
# WebSockets pass; a tunnel of another kind could carry unchecked requests.
RequestHeader unset Upgrade "expr=tolower(req_novary('Upgrade')) != 'websocket'"
ProxyPreserveHost On
ProxyPass ${callback} !
ProxyPass / ${app}/ upgrade=websocket
ProxyPassReverse / ${app}/
`;

export const apache: Recipe = {
  id: 'apache',
  name: 'Apache',
  description: 'Puts a sign-in in front of a site, through mod_auth_openidc.',
  keywords: ['httpd', 'proxy'],
  tile: { icon: 'website', description: '' },
  addressLabel: 'The address that visitors open',
  exampleAddress: 'https://notes.example.com',
  exampleUpstream: 'http://127.0.0.1:8080',
  source: 'https://github.com/OpenIDC/mod_auth_openidc/blob/master/auth_openidc.conf',
  version: '2.4.12.3',
  tried: 'run',
  existingAccounts: {
    claim: 'preferred_username',
    help: 'Enter the usernames that the app behind Apache has for them. It is given these in Remote-User.',
  },
  notes: [
    'It needs Apache 2.4.47 or later. On Debian and Ubuntu, install libapache2-mod-auth-openidc and run a2enmod auth_openidc headers proxy_http.',
    'The app is told the username in Remote-User, and the rest in headers that start with OIDC_CLAIM_. Make sure that it cannot be reached other than through Apache.',
    `Only a link to ${callback}?logout= signs a visitor out. Give it to the app as its sign-out address.`,
    'If another proxy stands in front of Apache, name the headers that it sets in OIDCXForwardedHeaders.',
  ],
  readAddress: originAddress,
  client: (address) => ({
    allowedRedirectURI: [address + callback],
    postLogoutRedirectURI: [`${address}/`],
    backchannelLogoutURI: `${address}${callback}?logout=backchannel`,
  }),
  steps: ({ issuer, address, clientId, clientSecret, upstream }) => [
    {
      where: 'Add this to the site’s VirtualHost, then restart Apache.',
      text: `OIDCProviderMetadataURL ${discoveryURL(issuer)}
OIDCClientID ${apacheString(clientId)}
OIDCClientSecret ${apacheString(clientSecret)}
OIDCRedirectURI ${address}${callback}
OIDCDefaultLoggedOutURL ${address}/
OIDCCryptoPassphrase ${randomSecret()}
OIDCScope "openid profile email groups"
OIDCPKCEMethod S256
OIDCCookieSameSite On
# A page that waits for longer than this loses what was typed into its form.
OIDCSessionInactivityTimeout 28800
OIDCRemoteUserClaim preferred_username
OIDCAuthNHeader Remote-User

<Location />
    AuthType openid-connect
    # Latchkey decides who may come in.
    Require valid-user
    # Inherited settings must not skip the sign-in.
    OIDCUnAuthAction auth
    <IfModule access_compat_module>
        Satisfy All
    </IfModule>
</Location>
# The cache answers before anyone is asked to sign in.
<IfModule cache_module>
    CacheDisable /
</IfModule>
${upstream?.trim() ? proxyTo(originAddress(upstream, 'The app’s address')) : ''}`,
    },
  ],
};
