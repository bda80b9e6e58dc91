import { baseAddress } from '../../snippets/address';
import { grafanaValue } from '../../snippets/quote';
import { signOutURL } from '../issuer';
import type { Recipe } from '../recipe';

export const grafana: Recipe = {
  id: 'grafana',
  name: 'Grafana',
  description: 'Dashboards and charts.',
  tile: { icon: 'grafana', description: 'Charts' },
  addressLabel: 'Grafana’s address',
  exampleAddress: 'https://grafana.example.com',
  source: 'https://github.com/grafana/grafana/blob/main/pkg/services/authn/clients/oauth.go',
  version: '13.0.0-pre',
  tried: 'read',
  levels: ['Viewer', 'Editor', 'Admin'],
  levelClaim: 'grafana_role',
  existingAccounts: {
    claim: 'email',
    help: 'Grafana lists each account’s email address under Administration → Users and access. The account then takes the username that the person has here.',
  },
  notes: [
    'A person’s level here becomes their role in Grafana at each sign-in.',
    'Settings saved under Administration → Authentication win over the file until you press Reset there.',
    'Signing in fails if another account in Grafana has the same username, such as its own admin. Rename that account first.',
  ],
  readAddress: baseAddress,
  client: (address) => ({
    allowedRedirectURI: [`${address}/login/generic_oauth`],
    postLogoutRedirectURI: [`${address}/login`],
    // Grafana ends its session when it can no longer refresh.
    slidingRefresh: true,
  }),
  steps(connection) {
    const { issuer, address, clientId, clientSecret, hasAccounts = false } = connection;
    return [
      {
        where: 'Add this to grafana.ini, then restart Grafana.',
        text: `[server]
root_url = ${address}/

[auth]
oauth_allow_insecure_email_lookup = ${String(hasAccounts)}

[auth.generic_oauth]
enabled = true
name = Latchkey
client_id = ${grafanaValue(clientId)}
client_secret = ${grafanaValue(clientSecret)}
scopes = openid profile email groups
auth_url = ${issuer}/dialog/authorize
token_url = ${issuer}/oauth/token
api_url = ${issuer}/oauth/userinfo
signout_redirect_url = ${signOutURL(connection, `${address}/login`)}
use_pkce = true
use_refresh_token = true
allow_sign_up = true
login_attribute_path = preferred_username
role_attribute_path = grafana_role || 'Viewer'
`,
      },
    ];
  },
};
