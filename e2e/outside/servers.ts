// What `startProcess` needs to run each app on loopback, with the recipe's text unchanged.
// Beside that text, an app is told only where to listen and keep its data, and to call nobody.
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { program, root } from '../apps/index.ts';

const packages = path.join(root, '.cache/outside/node_modules');
const node = path.join(packages, '.bin/node');

const portOf = (site: string) => Number(new URL(site).port);

export const packageVersion = (name: string): string =>
  JSON.parse(readFileSync(path.join(packages, name, 'package.json'), 'utf8')).version;

/** Has a real shell read `text` as an env file. */
function withEnvFile(cwd: string, text: string, ...command: string[]) {
  writeFileSync(path.join(cwd, 'app.env'), text);
  return {
    cwd,
    command: '/bin/sh',
    args: ['-ec', 'set -a; . ./app.env; exec "$@"', 'sh', ...command],
  };
}

/** `settings` must hold DATABASE_URL. */
export function minifluxProcess(
  cwd: string,
  site: string,
  text: string,
  settings: Record<string, string>,
) {
  const port = portOf(site);
  return {
    ...withEnvFile(cwd, text, program('miniflux.app')),
    port,
    env: {
      LISTEN_ADDR: `127.0.0.1:${port}`,
      RUN_MIGRATIONS: '1',
      DISABLE_SCHEDULER_SERVICE: '1',
      ...settings,
    },
  };
}

export function actualProcess(cwd: string, site: string, text: string) {
  const port = portOf(site);
  return {
    ...withEnvFile(cwd, text, node, path.join(packages, '.bin/actual-server')),
    port,
    env: {
      NODE_ENV: 'production',
      ACTUAL_HOSTNAME: '127.0.0.1',
      ACTUAL_PORT: String(port),
      ACTUAL_DATA_DIR: cwd,
    },
  };
}

/** Adds `text` to the settings.js that Node-RED ships. `install` is answered with the pinned copy. */
export function nodeRedProcess(cwd: string, site: string, install: string, text: string) {
  const [, name] = /^npm install (\S+)$/.exec(install)!;
  mkdirSync(path.join(cwd, 'node_modules'));
  symlinkSync(path.join(packages, name), path.join(cwd, 'node_modules', name));
  const shipped = readFileSync(path.join(packages, 'node-red/settings.js'), 'utf8');
  writeFileSync(path.join(cwd, 'settings.js'), `${shipped}\n${text}`);

  const port = portOf(site);
  const settings = [
    'uiHost=127.0.0.1',
    `uiPort=${port}`,
    'editorTheme.tours=false',
    'externalModules.palette.allowInstall=false',
  ].flatMap((setting) => ['--define', setting]);
  const red = path.join(packages, 'node-red/red.js');
  return { command: node, args: [red, '--userDir', cwd, '--no-telemetry', ...settings], cwd, port };
}
