import { baseAddress } from '../../snippets/address';
import type { Recipe } from '../recipe';

export const jellyfin: Recipe = {
  id: 'jellyfin',
  name: 'Jellyfin',
  description: 'Films and music.',
  addressLabel: 'Jellyfin’s address',
  exampleAddress: 'https://media.example.com',
  source: 'https://github.com/9p4/jellyfin-plugin-sso',
  tried: 'read',
  levels: ['user', 'admin'],
  notes: [
    'Keep the name latchkey: it is part of the redirect URI.',
    'A Jellyfin account with the same username is taken over and its permissions replaced. Its admin needs the level admin before signing in.',
    'Someone whose Jellyfin account has another name can link it at /SSOViews/linking.',
    'Every user sees every library unless you turn Enable All Folders off and choose some.',
    'The plugin works in a browser only. TV and phone apps sign in with Quick Connect.',
    'This plugin cannot be told that a sign-in has ended. Its successor, Flowfin/jellyfin-plugin-sso, can: turn on its Single Logout and back-channel logout, and give this client the back-channel address /sso/OID/backchannel-logout/latchkey at Jellyfin.',
  ],
  readAddress: baseAddress,
  client: (address) => ({ allowedRedirectURI: [`${address}/sso/OID/redirect/latchkey`] }),
  steps: ({ issuer, address, clientId, clientSecret }) => [
    {
      where: 'Install the SSO plugin, fill this in on its settings page, and restart Jellyfin.',
      fields: [
        { label: 'Name of OpenID Provider', value: 'latchkey' },
        { label: 'OpenID Endpoint', value: issuer },
        { label: 'OpenID Client ID', value: clientId },
        { label: 'OpenID client secret', value: clientSecret },
        { label: 'Enabled', value: true },
        { label: 'Enable Authorization by Plugin', value: true },
        { label: 'Enable All Folders', value: true },
        { label: 'Admin Roles', value: 'admin' },
        { label: 'Role Claim', value: 'groups' },
        { label: 'Request Additional Scopes', value: 'groups' },
        { label: 'Disable OpenID HTTPS Discovery', value: issuer.startsWith('http:') },
        { label: 'Scheme Override', value: address.startsWith('https:') ? 'https' : 'http' },
      ],
    },
    {
      where:
        'For a sign-in button, paste this into Login disclaimer, in the dashboard’s Branding section.',
      text: `<form action="${address}/sso/OID/start/latchkey">
  <button class="raised block emby-button button-submit">Sign in with Latchkey</button>
</form>
`,
    },
  ],
};
