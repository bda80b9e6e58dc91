import { baseAddress } from '../../snippets/address';
import { shellLines, shellWord } from '../../snippets/quote';
import { discoveryURL, type Recipe } from '../recipe';

export const forgejo: Recipe = {
  id: 'forgejo',
  name: 'Forgejo',
  description: 'Git repositories, issues and reviews.',
  addressLabel: 'Forgejo’s address (its ROOT_URL)',
  exampleAddress: 'https://git.example.com',
  source: 'https://codeberg.org/forgejo/forgejo/src/branch/forgejo/cmd/admin_auth_oauth.go',
  tried: 'read',
  levels: ['user', 'admin'],
  notes: [
    'Keep the name latchkey: it is part of the redirect URI.',
    'The level admin decides who administers Forgejo. An admin who links their account without it loses that right.',
    'At the first sign-in, Forgejo offers to make an account or to link one that exists.',
  ],
  readAddress: baseAddress,
  client: (address) => ({ allowedRedirectURI: [`${address}/user/oauth2/latchkey/callback`] }),
  steps: ({ issuer, clientId, clientSecret }) => [
    {
      where: 'Run this on Forgejo’s machine, as the user that runs Forgejo, then restart it.',
      text: shellLines(
        'forgejo admin auth add-oauth --name=latchkey --provider=openidConnect',
        `--key=${shellWord(clientId)}`,
        `--secret=${shellWord(clientSecret)}`,
        `--auto-discover-url=${shellWord(discoveryURL(issuer))}`,
        '--scopes=openid --scopes=profile --scopes=email --scopes=groups',
        '--group-claim-name=groups --admin-group=admin',
      ),
    },
  ],
};
