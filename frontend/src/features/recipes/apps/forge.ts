// Forgejo is a fork of Gitea, and the two still take the same settings.
import { baseAddress } from '../../snippets/address';
import { shellLines, shellWord } from '../../snippets/quote';
import { discoveryURL, type Recipe } from '../recipe';

/** The recipe but for its source. The program is called as the app is, in lower case. */
export function forge(name: 'Forgejo' | 'Gitea'): Omit<Recipe, 'source'> {
  const program = name.toLowerCase();
  return {
    id: program,
    name,
    description: 'Git repositories, issues and reviews.',
    // Forgejo's own mark is not CC0.
    tile: { icon: name === 'Gitea' ? 'gitea' : 'code', description: 'Code projects' },
    addressLabel: `${name}’s address (its ROOT_URL)`,
    exampleAddress: 'https://git.example.com',
    tried: 'read',
    levels: ['user', 'admin'],
    existingAccounts: {
      claim: 'preferred_username',
      help: `${name} lists the usernames in its site administration, under Identity & Access. Whoever is given one gets that account.`,
    },
    notes: [
      'Keep the name latchkey: it is part of the redirect URI.',
      `The level admin decides at each sign-in who administers ${name}, also for someone who did so before.`,
      `The lines in app.ini hold for every way of signing in to ${name}. If it also offers a public one, such as GitHub, leave them out: people then make or link their account by hand.`,
      `SSH keys and access tokens keep working when you shut someone out here. Disable the account in ${name} too.`,
    ],
    readAddress: baseAddress,
    client: (address) => ({ allowedRedirectURI: [`${address}/user/oauth2/latchkey/callback`] }),
    steps: ({ issuer, clientId, clientSecret, hasAccounts }) => [
      {
        where: `Run this on ${name}’s machine, as the user that runs ${name}.`,
        text: shellLines(
          `${program} admin auth add-oauth --name=latchkey --provider=openidConnect`,
          `--key=${shellWord(clientId)}`,
          `--secret=${shellWord(clientSecret)}`,
          `--auto-discover-url=${shellWord(discoveryURL(issuer))}`,
          '--scopes=openid --scopes=profile --scopes=email --scopes=groups',
          '--group-claim-name=groups --admin-group=admin',
        ),
      },
      {
        where: `Add this to app.ini, then restart ${name}.`,
        text: `[oauth2_client]
ENABLE_AUTO_REGISTRATION = true
USERNAME = preferred_username
ACCOUNT_LINKING = ${hasAccounts ? 'auto' : 'login'}
`,
      },
    ],
  };
}
