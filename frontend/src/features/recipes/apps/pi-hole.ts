import { originAddress } from '../../snippets/address';
import { shellWord } from '../../snippets/quote';
import type { Recipe } from '../recipe';

const set = (key: string, value: string) => `sudo pihole-FTL --config ${key} ${shellWord(value)}`;

export const piHole: Recipe = {
  id: 'pi-hole',
  name: 'Pi-hole',
  description: 'Blocks ads for the whole network.',
  keywords: ['pihole', 'DNS'],
  tile: { icon: 'pihole', description: 'Ad blocker' },
  addressLabel: 'The address of Pi-hole’s web interface',
  exampleAddress: 'https://pihole.example.com',
  exampleUpstream: 'http://127.0.0.1:8080',
  source: 'https://github.com/pi-hole/FTL/blob/v6.4.1/src/api/auth.c',
  version: '6.4.1',
  tried: 'read',
  caution: 'Pi-hole has no accounts: everyone whom you let in is its admin.',
  notes: [
    'Open no path. Without its password, Pi-hole lets anyone who reaches /api/ change everything.',
    'If a phone app or a dashboard uses Pi-hole’s API, skip the settings below and keep its password. People then type that after signing in.',
    'Pi-hole takes the ports 80 and 443 unless webserver.port names another, such as 8080. It must if the proxy is on the same machine.',
    'In a container, run the commands inside it, and remove FTLCONF_webserver_api_password from its environment.',
  ],
  // People copy the address of the dashboard, but a site is a whole origin.
  readAddress: (typed) => originAddress(typed.replace(/(?<=[^/])\/admin\/?\s*$/, '')),
  client: (address) => ({
    protectedSite: address,
    homeURL: `${address}/admin/`,
    allowedRedirectURI: [],
    openPaths: [],
  }),
  steps: ({ address }) => [
    {
      where:
        'On Pi-hole’s machine, let only that machine reach the web interface. If the proxy is elsewhere or in a container, add its address to the list, as in ,+192.168.1.5. DNS is not affected.',
      text: `${set('webserver.acl', '+127.0.0.1,+[::1]')}
${set('webserver.domain', new URL(address).hostname)}
`,
    },
    {
      where: 'Once it opens through the proxy, and in no other way, remove its own password.',
      text: `${set('webserver.api.password', '')}\n`,
    },
  ],
};
