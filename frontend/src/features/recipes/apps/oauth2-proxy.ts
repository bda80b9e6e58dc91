import { baseAddress, originAddress } from '../../snippets/address';
import { tomlString } from '../../snippets/quote';
import { signOutURL } from '../issuer';
import { randomSecret, type Recipe } from '../recipe';

/** An http address with a port is oauth2-proxy itself; any other is a web server in front of it. */
function listenAddress({ protocol, hostname, port }: URL): string {
  if (protocol === 'https:' || port === '') return '127.0.0.1:4180';
  if (/^(127(\.\d+){3}|\[::1\])$/.test(hostname)) return `${hostname}:${port}`;
  return /(^|\.)localhost$/.test(hostname) ? `127.0.0.1:${port}` : `:${port}`;
}

export const oauth2Proxy: Recipe = {
  id: 'oauth2-proxy',
  name: 'oauth2-proxy',
  description: 'Puts a sign-in in front of an app that has none.',
  tile: { icon: 'website', description: '' },
  addressLabel: 'The address that visitors open',
  exampleAddress: 'https://notes.example.com',
  exampleUpstream: 'http://127.0.0.1:8080',
  source: 'https://github.com/oauth2-proxy/oauth2-proxy/tree/v7.15.3',
  version: '7.15.3',
  tried: 'read',
  notes: [
    'upstreams names the app behind it. While that is static://200, a visitor who has signed in sees only the word Authenticated.',
    'For an https address, point your web server at http_address. In a container, change that to :4180.',
    'Make sure that the app cannot be reached other than through oauth2-proxy.',
  ],
  readAddress: baseAddress,
  client: (address) => ({
    allowedRedirectURI: [`${address}/oauth2/callback`],
    postLogoutRedirectURI: [`${address}/`],
    // Its session lasts only as long as it can refresh.
    slidingRefresh: true,
  }),
  steps(connection) {
    const { issuer, address, clientId, clientSecret, upstream } = connection;
    const signOut = encodeURIComponent(signOutURL(connection, `${address}/`));
    const url = new URL(address);
    const path = address.slice(url.origin.length);
    const behind = upstream?.trim()
      ? `${originAddress(upstream, 'The app’s address')}/`
      : 'static://200';
    return [
      {
        where: 'Save this as oauth2-proxy.cfg and run oauth2-proxy --config oauth2-proxy.cfg.',
        text: `http_address = ${tomlString(listenAddress(url))}
upstreams = [${tomlString(behind)}]
proxy_prefix = ${tomlString(`${path}/oauth2`)}
redirect_url = ${tomlString(`${address}/oauth2/callback`)}

provider = "oidc"
provider_display_name = "Latchkey"
oidc_issuer_url = ${tomlString(issuer)}
client_id = ${tomlString(clientId)}
client_secret = ${tomlString(clientSecret)}
scope = "openid profile email groups"
code_challenge_method = "S256"
skip_provider_button = true
# Latchkey decides who may come in.
email_domains = ["*"]
# Lets the sign-out link go on to Latchkey.
whitelist_domains = [${tomlString(new URL(issuer).host)}]

cookie_secret = ${tomlString(randomSecret())}
cookie_secure = ${String(url.protocol === 'https:')}
cookie_samesite = "lax"
cookie_refresh = "5m"
# Lets two tabs sign in at once.
cookie_csrf_per_request = true
cookie_csrf_per_request_limit = 5
`,
      },
      {
        where: 'For signing out of both the app and Latchkey, give people this link.',
        fields: [{ label: 'Sign-out link', value: `${address}/oauth2/sign_out?rd=${signOut}` }],
      },
    ];
  },
};
