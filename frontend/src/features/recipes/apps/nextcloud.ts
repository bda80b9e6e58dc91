import { baseAddress } from '../../snippets/address';
import { shellLines, shellWord } from '../../snippets/quote';
import { ifAtHome } from '../issuer';
import { discoveryURL, type Recipe } from '../recipe';

const allowHTTP = 'php occ config:app:set user_oidc allow_insecure_http --type=boolean --value=1';

export const nextcloud: Recipe = {
  id: 'nextcloud',
  name: 'Nextcloud',
  description: 'Files, calendars and contacts.',
  tile: { icon: 'nextcloud', description: 'Files and calendar' },
  addressLabel: 'Nextcloud’s address',
  exampleAddress: 'https://cloud.example.com',
  source: 'https://github.com/nextcloud/user_oidc/tree/46ae8fd',
  version: '8.11.0-dev 46ae8fd',
  tried: 'read',
  levels: ['user', 'admin'],
  existingAccounts: {
    claim: 'preferred_username',
    help: 'Use the account names that php occ user:list prints before each colon, not the display names.',
  },
  notes: [
    'The level admin decides at each sign-in who is in Nextcloud’s group admin. Its other groups are left alone.',
    'Nextcloud keeps the email address that an account has. A new account has none until one is entered there.',
    'Someone whose username Nextcloud has already is refused, unless you say here that people have accounts. Then whoever is given that username gets the account.',
    'Phone and desktop apps stay signed in when you shut someone out here. Disable the account in Nextcloud too.',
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
  steps({ issuer, address, clientId, clientSecret, hasAccounts = false }) {
    const commands = [
      'php occ app:enable user_oidc',
      ...(address.startsWith('http:') ? [allowHTTP] : []),
      `php occ config:system:set user_oidc soft_auto_provision --type=boolean --value=${String(hasAccounts)}`,
      shellLines(
        'php occ user_oidc:provider Latchkey',
        `--clientid=${shellWord(clientId)}`,
        `--clientsecret=${shellWord(clientSecret)}`,
        `--discoveryuri=${shellWord(discoveryURL(issuer))}`,
        `--postlogouturi=${shellWord(`${address}/`)} --send-id-token-hint=1`,
        "--scope='openid profile groups'",
        // An empty mapping means `email`, whose stand-in would replace the account's real address.
        '--mapping-email=nextcloud_email',
        '--mapping-uid=preferred_username --unique-uid=0',
        "--group-provisioning=1 --group-whitelist-regex='/^admin$/'",
      ),
    ];
    return [
      {
        where: 'Run this in Nextcloud’s folder, as the web server’s user.',
        text: commands.join('\n'),
      },
      {
        where: `${ifAtHome(issuer)}, run this too, or Nextcloud will not contact it.`,
        text: 'php occ config:system:set allow_local_remote_servers --type=boolean --value=true',
      },
    ];
  },
};
