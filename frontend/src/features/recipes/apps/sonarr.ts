import { originAddress } from '../../snippets/address';
import type { Recipe } from '../recipe';

export const sonarr: Recipe = {
  id: 'sonarr',
  name: 'Sonarr',
  description: 'Also Radarr, Lidarr and Prowlarr.',
  keywords: ['Radarr', 'Lidarr', 'Prowlarr', 'Servarr'],
  tile: { icon: 'sonarr', description: 'Downloads' },
  addressLabel: 'The app’s address',
  exampleAddress: 'https://sonarr.example.com',
  exampleUpstream: 'http://127.0.0.1:8989',
  source: 'https://github.com/Sonarr/Sonarr/tree/v4.0.19.2979/src/Sonarr.Http/Authentication',
  version: '4.0.19',
  tried: 'read',
  caution: 'The app has no accounts: everyone whom you let in is its admin.',
  notes: [
    'Radarr (port 7878), Lidarr (8686) and Prowlarr (9696) are set up alike, each as an app of its own with its own host name. They were checked at 6.0.3, 2.14.5 and 2.3.5.',
    'Phone apps and scripts use the open path /api/ with the app’s API key. Everyone whom you let in can read that key, so reset it when you shut someone out.',
    'A calendar subscription needs the open path /feed/, which the same key guards. Prowlarr has none.',
  ],
  readAddress: originAddress,
  // /api/ wants the key whatever the authentication method. /initialize.json hands it out.
  client: (address) => ({ protectedSite: address, allowedRedirectURI: [], openPaths: ['/api/'] }),
  steps: () => [
    {
      where:
        'This turns the app’s own sign-in off, so first make sure that only the proxy and your other apps can reach its port. Stop the app, replace these lines in its config.xml, and start it again.',
      text: `<AuthenticationMethod>External</AuthenticationMethod>
<UrlBase></UrlBase>
`,
    },
  ],
};
