import { baseAddress } from '../../snippets/address';
import { ifAtHome } from '../issuer';
import type { Recipe } from '../recipe';

export const jellyfin: Recipe = {
  id: 'jellyfin',
  name: 'Jellyfin',
  description: 'Films and music.',
  tile: { icon: 'jellyfin', description: 'Films and series' },
  addressLabel: 'Jellyfin’s address',
  exampleAddress: 'https://media.example.com',
  source: 'https://github.com/Flowfin/jellyfin-plugin-sso/tree/aef7db1',
  version: '4.3.0 aef7db1',
  tried: 'read',
  levels: ['user', 'admin'],
  existingAccounts: {
    claim: 'preferred_username',
    help: 'Jellyfin lists the usernames under Dashboard → Users. It never hands over an admin’s account: an admin signs in with their password and links it at /SSOViews/linking.',
  },
  notes: [
    'Keep the name latchkey: it is part of the redirect URI.',
    'Each sign-in replaces a person’s libraries and Live TV rights with the plugin’s, a child’s too. Everyone sees every library unless you turn Enable All Folders off and choose some.',
    'Jellyfin’s admin needs the level admin, and links their account at /SSOViews/linking after signing in with its password.',
    'The plugin works in a browser only. TV and phone apps sign in with Quick Connect.',
    'When a browser that was used for Jellyfin signs out of Latchkey, Jellyfin signs that person out everywhere, the TV included.',
  ],
  readAddress: baseAddress,
  client: (address) => ({
    // The linking page sends the short one until somebody has pressed the sign-in button.
    allowedRedirectURI: [`${address}/sso/OID/redirect/latchkey`, `${address}/sso/OID/r/latchkey`],
    postLogoutRedirectURI: [`${address}/`],
    backchannelLogoutURI: `${address}/sso/OID/backchannel-logout/latchkey`,
  }),
  steps: ({ issuer, address, clientId, clientSecret, hasAccounts = false }) => [
    {
      where:
        'In Jellyfin, add this under Dashboard → Plugins → Repositories. Install Community SSO for Jellyfin from the catalog, and restart.',
      fields: [
        {
          label: 'Repository URL',
          value:
            'https://raw.githubusercontent.com/Flowfin/jellyfin-plugin-sso/manifest-beta/manifest.json',
        },
      ],
    },
    {
      where: 'At the top of the plugin’s settings page, turn these on and save.',
      fields: [
        { label: 'Manage login buttons on the login page', value: true },
        { label: 'Enable Single Logout', value: true },
      ],
    },
    {
      where: 'On the same page, add an OpenID provider and save it.',
      fields: [
        { label: 'Name of OpenID Provider', value: 'latchkey' },
        { label: 'OpenID Endpoint', value: issuer },
        { label: 'OpenID Client ID', value: clientId },
        { label: 'OpenID client secret', value: clientSecret },
        { label: 'Request Additional Scopes', value: 'groups' },
        { label: 'Enabled', value: true },
        { label: 'Login button text', value: 'Sign in with Latchkey' },
        { label: 'Post-logout redirect URL', value: `${address}/` },
        { label: 'Enable Authorization by Plugin', value: true },
        { label: 'Role Claim', value: 'groups' },
        { label: 'Admin Roles', value: 'admin' },
        { label: 'Enable All Folders', value: true },
        { label: 'Base URL Override', value: address },
        { label: 'Allow Adopting Existing Accounts', value: hasAccounts },
        { label: 'Disable OpenID HTTPS Discovery', value: issuer.startsWith('http:') },
      ],
    },
    {
      where: `${ifAtHome(issuer)}, turn this on too, under Security & hardening.`,
      fields: [{ label: 'Allow Private Network Addresses', value: true }],
    },
    {
      where:
        'The page has no switch for hearing that someone is shut out. Stop Jellyfin, change this line in plugins/configurations/SSO-Auth.xml from false to true, and start it again.',
      text: '<EnableBackChannelLogout>true</EnableBackChannelLogout>\n',
    },
  ],
};
