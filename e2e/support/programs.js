// Where the system programs that the tests drive are, and which Debian package brings each.
import { spawnSync } from 'node:child_process';
import { accessSync, constants, existsSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';

/** The root of this checkout. */
export const root = path.resolve(import.meta.dirname, '../..');

/** The folder for the programs that Task and the global set-up build. */
export const binDir = path.join(root, '.cache/bin');

const isDebian =
  existsSync('/etc/os-release') && /^ID=debian$/m.test(readFileSync('/etc/os-release', 'utf8'));

/**
 * `file` is for what is no command, and so is not on PATH.
 * @type {Record<string, {debian: string, service?: string, commands?: string[], file?: string}>}
 */
export const systemPrograms = {
  // The server and its modules, without the service that the package apache2 adds.
  apache2: { debian: 'apache2-bin' },
  buildah: { debian: 'buildah' },
  caddy: { debian: 'caddy', service: 'caddy' },
  'ca-certificates': { debian: 'ca-certificates', file: '/etc/ssl/certs/ca-certificates.crt' },
  // The headless shell runs a test in half the time of the whole browser. Ubuntu has no package of it.
  chromium: isDebian
    ? { debian: 'chromium-headless-shell', commands: ['chromium-headless-shell'] }
    : { debian: 'chromium', commands: ['chromium', 'chromium-browser', 'google-chrome'] },
  curl: { debian: 'curl' },
  firefox: { debian: 'firefox-esr', commands: ['firefox-esr'] },
  gcc: { debian: 'build-essential', commands: ['gcc', 'clang'] },
  ip: { debian: 'iproute2' },
  mod_auth_openidc: {
    debian: 'libapache2-mod-auth-openidc',
    file: '/usr/lib/apache2/modules/mod_auth_openidc.so',
  },
  nginx: { debian: 'nginx-light', service: 'nginx' },
  openssl: { debian: 'openssl' },
  pgbouncer: { debian: 'pgbouncer', service: 'pgbouncer' },
  postgres: { debian: 'postgresql', service: 'postgresql', commands: ['initdb'] },
  'qemu-aarch64-static': { debian: 'qemu-user-static' },
  'qemu-arm-static': { debian: 'qemu-user-static' },
  sqlite3: { debian: 'sqlite3' },
  WebKitWebDriver: { debian: 'webkit2gtk-driver' },
  wrk: { debian: 'wrk' },
  Xvfb: { debian: 'xvfb' },
  zbarimg: { debian: 'zbar-tools' },
};

/**
 * The full path of a program, or undefined. A CHROMIUM variable that leads nowhere is an error,
 * so that the tests never run in another browser than the one asked for.
 * @param {string} name
 */
export function findProgram(name) {
  const file = systemPrograms[name]?.file;
  if (file) return existsSync(file) ? file : undefined;

  const folders = [binDir, ...(process.env.PATH ?? '').split(path.delimiter), '/usr/sbin'];
  if (name === 'postgres' || name === 'psql') folders.push(postgresFolder());
  if (name === 'traefik') folders.push(path.join(root, '.cache/traefik/bin'));

  const chosen = name === 'chromium' && process.env.CHROMIUM;
  const found = (chosen ? [chosen] : (systemPrograms[name]?.commands ?? [name]))
    .flatMap((command) => folders.filter(Boolean).map((folder) => path.resolve(folder, command)))
    .find(isExecutable);
  if (chosen && !found) throw new Error(`CHROMIUM is ${chosen}, which is not a program.`);
  return found;
}

/**
 * The full path of a program that the tests cannot do without.
 * @param {string} name such as nginx, caddy or wrk
 */
export function program(name) {
  const found = findProgram(name);
  if (!found) throw new Error(`${name} is missing. Run this through Task, which installs it.`);
  return found;
}

/** How Playwright starts the system's Chromium. */
export function launchOptions() {
  return {
    executablePath: program('chromium'),
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-gpu',
      '--disable-quic',
      '--disable-sync',
      '--no-first-run',
      '--no-proxy-server',
      // Two processes fewer for each frame and each request to pass through.
      '--in-process-gpu',
      // This list replaces Playwright's, whose screenshots use the second feature.
      '--enable-features=NetworkServiceInProcess2,CDPScreenshotNewSurface',
      // The browser reaches this machine and nothing else.
      '--host-resolver-rules=MAP *.localhost 127.0.0.1, MAP * ~NOTFOUND, ' +
        'EXCLUDE localhost, EXCLUDE 127.0.0.1, EXCLUDE ::1',
    ],
  };
}

// Debian keeps the server's programs off PATH.
function postgresFolder() {
  return spawnSync('pg_config', ['--bindir'], { encoding: 'utf8' }).stdout?.trim() ?? '';
}

/** @param {string} file */
function isExecutable(file) {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}
