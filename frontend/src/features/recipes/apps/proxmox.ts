import { originAddress } from '../../snippets/address';
import { shellLines, shellWord } from '../../snippets/quote';
import type { Recipe } from '../recipe';

export const proxmox: Recipe = {
  id: 'proxmox',
  name: 'Proxmox VE',
  description: 'Virtual machines and containers.',
  addressLabel: 'Proxmox’s address, with its port',
  exampleAddress: 'https://pve.example.com:8006',
  source: 'https://pve.proxmox.com/pve-docs/pve-admin-guide.html',
  tried: 'read',
  notes: [
    'Choose the realm latchkey in the sign-in box. A user appears as username@latchkey and can do nothing until you give them permissions in Proxmox.',
    'The redirect URI is the address in the browser, without a last slash. In a cluster, add one for each node.',
  ],
  readAddress: originAddress,
  client: (address) => ({ allowedRedirectURI: [address] }),
  steps: ({ issuer, clientId, clientSecret }) => [
    {
      where: 'Run this as root in a node’s shell.',
      text: shellLines(
        'pveum realm add latchkey --type=openid',
        `--issuer-url=${shellWord(issuer)}`,
        `--client-id=${shellWord(clientId)}`,
        `--client-key=${shellWord(clientSecret)}`,
        '--username-claim=username --autocreate=1',
      ),
    },
  ],
};
