import { baseAddress } from '../../snippets/address';
import { grafanaValue } from '../../snippets/quote';
import type { Recipe } from '../recipe';

export const grafana: Recipe = {
  id: 'grafana',
  name: 'Grafana',
  description: 'Dashboards and charts.',
  addressLabel: 'Grafana’s address',
  exampleAddress: 'https://grafana.example.com',
  source:
    'https://grafana.com/docs/grafana/latest/setup-grafana/configure-access/configure-authentication/generic-oauth/',
  tried: 'read',
  levels: ['Viewer', 'Editor', 'Admin'],
  levelClaim: 'grafana_role',
  notes: [
    'A person’s level here becomes their role in Grafana at each sign-in.',
    'Settings saved under Administration → Authentication win over the file until you press Reset there.',
    'Signing in fails if Grafana has a local account with the same username, such as its own admin. Rename that account first.',
  ],
  readAddress: baseAddress,
  client: (address) => ({
    allowedRedirectURI: [`${address}/login/generic_oauth`],
    postLogoutRedirectURI: [`${address}/login`],
  }),
  steps({ issuer, address, clientId, clientSecret }) {
    const signOut = new URLSearchParams({
      client_id: clientId,
      post_logout_redirect_uri: `${address}/login`,
    });
    return [
      {
        where: 'Add this to grafana.ini, then restart Grafana.',
        text: `[server]
root_url = ${address}/

[auth.generic_oauth]
enabled = true
name = Latchkey
client_id = ${grafanaValue(clientId)}
client_secret = ${grafanaValue(clientSecret)}
scopes = openid profile email groups
auth_url = ${issuer}/dialog/authorize
token_url = ${issuer}/oauth/token
api_url = ${issuer}/oauth/userinfo
signout_redirect_url = ${issuer}/oauth/logout?${signOut.toString()}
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
