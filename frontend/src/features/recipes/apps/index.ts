import type { Recipe } from '../recipe';
import { actual } from './actual';
import { apache } from './apache';
import { audiobookshelf } from './audiobookshelf';
import { forgejo } from './forgejo';
import { freshrss } from './freshrss';
import { gitea } from './gitea';
import { grafana } from './grafana';
import { headscale } from './headscale';
import { homeAssistant } from './home-assistant';
import { immich } from './immich';
import { jellyfin } from './jellyfin';
import { karakeep } from './karakeep';
import { mealie } from './mealie';
import { miniflux } from './miniflux';
import { navidrome } from './navidrome';
import { nextcloud } from './nextcloud';
import { nodeRed } from './node-red';
import { oauth2Proxy } from './oauth2-proxy';
import { other } from './other';
import { paperless } from './paperless';
import { piHole } from './pi-hole';
import { portainer } from './portainer';
import { proxmox } from './proxmox';
import { romm } from './romm';
import { sonarr } from './sonarr';
import { syncthing } from './syncthing';
import { vaultwarden } from './vaultwarden';

/** Every recipe, in the order in which the editor offers them. */
export const recipes: readonly Recipe[] = [
  immich,
  jellyfin,
  nextcloud,
  homeAssistant,
  paperless,
  vaultwarden,
  audiobookshelf,
  navidrome,
  sonarr,
  piHole,
  syncthing,
  mealie,
  actual,
  karakeep,
  miniflux,
  freshrss,
  romm,
  nodeRed,
  grafana,
  forgejo,
  gitea,
  portainer,
  proxmox,
  headscale,
  apache,
  oauth2Proxy,
  other,
];
