import { originAddress } from '../../snippets/address';
import { shellLines, shellWord } from '../../snippets/quote';
import type { Recipe } from '../recipe';

export const proxmox: Recipe = {
  id: 'proxmox',
  name: 'Proxmox VE',
  description: 'Virtual machines and containers.',
  tile: { icon: 'proxmox', description: 'The server' },
  addressLabel: 'Proxmox’s address, with its port',
  exampleAddress: 'https://pve.example.com:8006',
  source: 'https://github.com/proxmox/pve-access-control/blob/5ccd07d/src/PVE/API2/OpenId.pm',
  version: '9.1.1',
  tried: 'read',
  levels: ['user', 'admin'],
  notes: [
    'Choose the realm latchkey in the sign-in box. The level admin may do everything; anyone else, nothing until you give them permissions in Proxmox.',
    'Each sign-in replaces a person’s groups in Proxmox. Give permissions to the person, or make a group named user-latchkey for everyone else.',
    'Accounts such as root@pam cannot be linked. A person is a new user, username@latchkey, and needs their permissions again.',
    'The redirect URI is the address in the browser, without a last slash. In a cluster, add one for each node.',
  ],
  readAddress: originAddress,
  client: (address) => ({ allowedRedirectURI: [address] }),
  steps: ({ issuer, clientId, clientSecret }) => [
    {
      where: 'Run this as root in a node’s shell.',
      // Proxmox adds the realm's name to each entry of the claim.
      text: `${shellLines(
        'pveum realm add latchkey --type=openid',
        `--issuer-url=${shellWord(issuer)}`,
        `--client-id=${shellWord(clientId)}`,
        `--client-key=${shellWord(clientSecret)}`,
        '--username-claim=username --autocreate=1',
        "--scopes='email profile groups' --groups-claim=groups --groups-overwrite=1",
      )}
pveum group add admin-latchkey
pveum acl modify / --groups=admin-latchkey --roles=Administrator`,
    },
  ],
};
