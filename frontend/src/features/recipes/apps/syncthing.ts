import { originAddress } from '../../snippets/address';
import type { Recipe } from '../recipe';

export const syncthing: Recipe = {
  id: 'syncthing',
  name: 'Syncthing',
  description: 'Keeps folders in step between devices.',
  tile: { icon: 'syncthing', description: 'Shared folders' },
  addressLabel: 'The address of Syncthing’s web interface',
  exampleAddress: 'https://sync.example.com',
  exampleUpstream: 'http://127.0.0.1:8384',
  source: 'https://github.com/syncthing/syncthing/blob/v2.1.3/lib/api/api.go',
  version: '2.1.3',
  tried: 'read',
  caution:
    'Syncthing has no accounts: everyone whom you let in is its admin, and can share any file that it can read.',
  notes: [
    'Open no path. Without its password, Syncthing answers /rest/debug/ to anyone. Devices sync on a port of their own, not through the proxy.',
    'Once only the proxy can reach it, you can turn its own sign-in off: empty “GUI Authentication User” in its settings. Keep it if anyone browses the web on that machine, where a hostile page could otherwise reach it.',
    'Its page waits a minute for news. With nginx or Nginx Proxy Manager, add proxy_read_timeout 600s; above the proxy’s text.',
  ],
  readAddress: originAddress,
  client: (address) => ({ protectedSite: address, allowedRedirectURI: [], openPaths: [] }),
  steps: () => [
    {
      where:
        'Stop Syncthing, set these inside <gui> in its config.xml, and start it again. If Syncthing or the proxy runs in a container, leave the address as it is, and let only the proxy reach port 8384.',
      text: `<address>127.0.0.1:8384</address>
<insecureSkipHostcheck>true</insecureSkipHostcheck>
`,
    },
  ],
};
