// The build draws each of these into dist/icons/NAME.svg. Clients store the names, so none is ever renamed.

/** Apps' own marks: their names here, which are their slugs in Simple Icons, and their labels. */
export const brands = {
  actualbudget: 'Actual Budget',
  audiobookshelf: 'Audiobookshelf',
  freshrss: 'FreshRSS',
  gitea: 'Gitea',
  grafana: 'Grafana',
  homeassistant: 'Home Assistant',
  immich: 'Immich',
  jellyfin: 'Jellyfin',
  karakeep: 'Karakeep',
  mealie: 'Mealie',
  nextcloud: 'Nextcloud',
  nodered: 'Node-RED',
  paperlessngx: 'Paperless-ngx',
  pihole: 'Pi-hole',
  portainer: 'Portainer',
  proxmox: 'Proxmox',
  radarr: 'Radarr',
  sonarr: 'Sonarr',
  syncthing: 'Syncthing',
  vaultwarden: 'Vaultwarden',
};

/** Symbols for any other app, each with its glyph in Lucide. */
export const symbols = {
  books: { label: 'Books', glyph: 'book-open', colour: '8A5A2B' },
  calendar: { label: 'Calendar', glyph: 'calendar-days', colour: 'C0392B' },
  code: { label: 'Code', glyph: 'git-branch', colour: 'C2560C' },
  files: { label: 'Files', glyph: 'folder', colour: '2563B0' },
  films: { label: 'Films', glyph: 'clapperboard', colour: '7A3FB0' },
  games: { label: 'Games', glyph: 'gamepad-2', colour: '5B47C7' },
  music: { label: 'Music', glyph: 'music', colour: '1A6FD0' },
  network: { label: 'Network', glyph: 'network', colour: '4B5B6B' },
  news: { label: 'News', glyph: 'rss', colour: '2F7D5B' },
  notes: { label: 'Notes', glyph: 'notebook-pen', colour: '9A6A00' },
  photos: { label: 'Photos', glyph: 'image', colour: 'B8336A' },
  website: { label: 'Website', glyph: 'globe', colour: '0E7490' },
};

export type IconName = keyof typeof brands | keyof typeof symbols;

export const bundledPath = (name: string) => (name ? `/icons/${name}.svg` : '');
