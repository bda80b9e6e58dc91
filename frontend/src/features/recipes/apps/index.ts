import type { Recipe } from '../recipe';
import { actual } from './actual';
import { apache } from './apache';
import { forgejo } from './forgejo';
import { grafana } from './grafana';
import { immich } from './immich';
import { jellyfin } from './jellyfin';
import { miniflux } from './miniflux';
import { nextcloud } from './nextcloud';
import { nodeRed } from './node-red';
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
  actual,
  miniflux,
  nodeRed,
  apache,
  oauth2Proxy,
  other,
];
