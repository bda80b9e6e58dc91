import { baseAddress } from '../../snippets/address';
import { shellLines, shellWord } from '../../snippets/quote';
import { discoveryURL, type Recipe } from '../recipe';

export const nextcloud: Recipe = {
  id: 'nextcloud',
  name: 'Nextcloud',
  description: 'Files, calendars and contacts.',
  addressLabel: 'Nextcloud’s address',
  exampleAddress: 'https://cloud.example.com',
  source: 'https://github.com/nextcloud/user_oidc',
  tried: 'read',
  levels: ['user', 'admin'],
  notes: [
    'The level admin decides at each sign-in who is in Nextcloud’s group admin. Its other groups are left alone.',
    'user_oidc refuses to sign anyone in unless Nextcloud is opened over https.',
    'If Latchkey’s name leads to an address on the home network, set allow_local_remote_servers to true in config.php, or Nextcloud will not contact it.',
    'A user’s Nextcloud ID is their Latchkey username, so whoever is given a username gets the Nextcloud account of that name, even one that already exists.',
  ],
  readAddress: baseAddress,
  client: (address) => ({
    // Which of the two Nextcloud sends depends on whether its pretty URLs are on.
    allowedRedirectURI: [
      `${address}/apps/user_oidc/code`,
      `${address}/index.php/apps/user_oidc/code`,
    ],
    postLogoutRedirectURI: [`${address}/`],
    // With index.php it works either way. Its last part is the provider's name below.
    backchannelLogoutURI: `${address}/index.php/apps/user_oidc/backchannel-logout/Latchkey`,
  }),
  steps: ({ issuer, clientId, clientSecret }) => [
    {
      where: 'Run this in Nextcloud’s folder, as the web server’s user.',
      text: `php occ app:enable user_oidc\n${shellLines(
        'php occ user_oidc:provider Latchkey',
        `--clientid=${shellWord(clientId)}`,
        `--clientsecret=${shellWord(clientSecret)}`,
        `--discoveryuri=${shellWord(discoveryURL(issuer))}`,
        "--scope='openid profile email groups'",
        '--mapping-uid=preferred_username --unique-uid=0 --send-id-token-hint=1',
        "--group-provisioning=1 --group-whitelist-regex='/^admin$/'",
      )}`,
    },
  ],
};
