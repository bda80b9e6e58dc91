import { originAddress } from '../../snippets/address';
import { yamlString } from '../../snippets/quote';
import { discoveryURL, type Recipe } from '../recipe';

export const homeAssistant: Recipe = {
  id: 'home-assistant',
  name: 'Home Assistant',
  description: 'Lights, heating and sensors, through the OpenID Connect integration.',
  tile: { icon: 'homeassistant', description: 'Lights and heating' },
  addressLabel: 'Home Assistant’s address',
  exampleAddress: 'https://home.example.com',
  source: 'https://github.com/christiaangoossens/hass-oidc-auth',
  version: '1.1.1',
  tried: 'read',
  levels: ['user', 'admin'],
  existingAccounts: {
    claim: 'preferred_username',
    help: 'Use the username with which each person signs in to Home Assistant, letter for letter. Once all have signed in through Latchkey, set automatic_user_linking to false.',
  },
  notes: [
    'The level counts only when Home Assistant makes the account. After that, change who is an administrator there.',
    'Shutting someone out here does not sign them out of Home Assistant. Deactivate them there too.',
    'The phone app shows a code. Open Home Assistant in a browser, sign in and type the code there.',
    'If Home Assistant is also opened at another address, add its redirect URI for that address. With force_https, that address must be https too.',
  ],
  readAddress: originAddress,
  client: (address) => ({ allowedRedirectURI: [`${address}/auth/oidc/callback`] }),
  steps: ({ issuer, address, clientId, clientSecret, hasAccounts = false }) => [
    {
      where:
        'Install “OpenID Connect” from HACS, add this to configuration.yaml, then restart Home Assistant.',
      text: `auth_oidc:
  client_id: ${yamlString(clientId)}
  client_secret: ${yamlString(clientSecret)}
  discovery_url: ${yamlString(discoveryURL(issuer))}
  display_name: Latchkey
  roles:
    admin: admin
  features:
    automatic_user_linking: ${String(hasAccounts)}
    force_https: ${String(address.startsWith('https:'))}
`,
    },
  ],
};
