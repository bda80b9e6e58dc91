import { originAddress } from '../../snippets/address';
import { yamlString } from '../../snippets/quote';
import type { Recipe } from '../recipe';

export const headscale: Recipe = {
  id: 'headscale',
  name: 'Headscale',
  description: 'A private network for your devices, with Tailscale’s apps.',
  keywords: ['Tailscale', 'VPN'],
  tile: { icon: 'network', description: 'Home network' },
  addressLabel: 'Headscale’s address, its server_url',
  exampleAddress: 'https://vpn.example.com',
  source: 'https://github.com/juanfont/headscale',
  version: '0.29.2',
  tried: 'read',
  notes: [
    'A device signs in before it is on the private network, so it must reach Latchkey without it.',
    'Shutting someone out here leaves their devices connected. End each with headscale nodes expire, and set node.expiry so that devices must sign in again from time to time.',
    'A user made with headscale users create cannot be linked. Sign their devices in again through Latchkey, then remove that user and mend the rules that name them.',
    'If Latchkey is away when Headscale starts, the network works, but nobody can sign in through Latchkey until Headscale is restarted.',
  ],
  readAddress: originAddress,
  client: (address) => ({ allowedRedirectURI: [`${address}/oidc/callback`] }),
  steps: ({ issuer, clientId, clientSecret }) => [
    {
      where: 'Add this to Headscale’s config.yaml, then restart Headscale.',
      text: `oidc:
  issuer: ${yamlString(issuer)}
  client_id: ${yamlString(clientId)}
  client_secret: ${yamlString(clientSecret)}
  only_start_if_oidc_is_available: false
  pkce:
    enabled: true
    method: S256
`,
    },
  ],
};
