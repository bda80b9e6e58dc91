import { baseAddress } from '../../snippets/address';
import type { Recipe } from '../recipe';

/** Portainer sends the browser to its Logout URL as it stands, and adds nothing. */
function logoutURL(issuer: string, clientId: string, returnTo: string): string {
  const query = new URLSearchParams({ client_id: clientId, post_logout_redirect_uri: returnTo });
  return `${issuer}/oauth/logout?${query.toString()}`;
}

export const portainer: Recipe = {
  id: 'portainer',
  name: 'Portainer',
  description: 'Docker containers, in the free Community Edition.',
  tile: { icon: 'portainer', description: 'The server’s apps' },
  addressLabel: 'Portainer’s address',
  exampleAddress: 'https://portainer.example.com',
  source: 'https://github.com/portainer/portainer',
  version: '2.23.0',
  tried: 'read',
  existingAccounts: {
    claim: 'preferred_username',
    help: 'Portainer lists the usernames on its page Users. The first administrator is usually called admin.',
  },
  caution:
    'Portainer always goes by username: whoever is called admin here gets its account admin, and with it your server. Give this app only to those who need it.',
  notes: [
    'The free edition reads no levels. A new person sees nothing until you give them an environment, or make them an administrator, in Portainer.',
    'Only Portainer’s first administrator can still sign in with a password, under Use internal authentication. Keep that password.',
  ],
  readAddress: baseAddress,
  client: (address) => ({
    allowedRedirectURI: [`${address}/`],
    postLogoutRedirectURI: [`${address}/`],
  }),
  steps: ({ issuer, address, clientId, clientSecret }) => [
    {
      where: 'In Portainer, open Settings → Authentication. Choose OAuth, and the provider Custom.',
      fields: [
        { label: 'Use SSO', value: true },
        { label: 'Automatic user provisioning', value: true },
        { label: 'Client ID', value: clientId },
        { label: 'Client secret', value: clientSecret },
        { label: 'Authorization URL', value: `${issuer}/dialog/authorize` },
        { label: 'Access token URL', value: `${issuer}/oauth/token` },
        { label: 'Resource URL', value: `${issuer}/oauth/userinfo` },
        { label: 'Redirect URL', value: `${address}/` },
        { label: 'Logout URL', value: logoutURL(issuer, clientId, `${address}/`) },
        { label: 'User identifier', value: 'preferred_username' },
        { label: 'Scopes', value: 'openid profile' },
        { label: 'Auth Style', value: 'In Params' },
      ],
    },
  ],
};
