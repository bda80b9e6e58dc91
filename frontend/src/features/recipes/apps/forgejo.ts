import type { Recipe } from '../recipe';
import { forge } from './forge';

export const forgejo: Recipe = {
  ...forge('Forgejo'),
  source: 'https://codeberg.org/forgejo/forgejo/src/commit/7958942e3e/routers/web/auth/oauth.go',
  version: '11.0.1+ 7958942',
};
