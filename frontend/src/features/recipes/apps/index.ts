import type { Recipe } from '../recipe';
import { apache } from './apache';
import { forgejo } from './forgejo';
import { grafana } from './grafana';
import { immich } from './immich';
import { jellyfin } from './jellyfin';
import { nextcloud } from './nextcloud';
import { oauth2Proxy } from './oauth2-proxy';
import { other } from './other';
import { paperless } from './paperless';
import { proxmox } from './proxmox';

/** Every recipe, in the order in which the editor offers them. */
export const recipes: readonly Recipe[] = [
  immich,
  jellyfin,
  nextcloud,
  paperless,
  grafana,
  forgejo,
  proxmox,
  apache,
  oauth2Proxy,
  other,
];
