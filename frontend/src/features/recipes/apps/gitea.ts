import type { Recipe } from '../recipe';
import { forge } from './forge';

const shared = forge('Gitea');

export const gitea: Recipe = {
  ...shared,
  source: 'https://github.com/go-gitea/gitea/blob/eec8ee056c/routers/web/auth/oauth.go',
  version: '1.26-dev eec8ee0',
  notes: [
    ...shared.notes,
    'Leave user synchronization off for this source. With it, Gitea deactivates anyone whose sign-in here has run out.',
  ],
  // Unlike Forgejo, Gitea passes a sign-out on.
  client: (address) => ({ ...shared.client(address), postLogoutRedirectURI: [`${address}/`] }),
};
