// The real Traefik, with the editor's texts unchanged. It stays on loopback and calls nobody.
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { traefikSnippet } from '../../frontend/src/features/snippets/traefik.ts';
import { send } from '../specs/apps/requests.ts';
import { findProgram, program } from '../support/programs.js';

/** For `test.skip`. In CI, a Traefik that could have been installed and is missing is a failure. */
export const withoutTraefik = [
  !findProgram('traefik') && !(process.env.CI && findProgram('micromamba')),
  'Put Traefik 3.6.9 or later on PATH, or micromamba, with which test:outside installs it.',
] as const;

const readyHost = 'ready.localhost';
/** Traefik listens before it has read its files, and then reads all at once. This one answers 418. */
const readyFile = JSON.stringify({
  http: { routers: { ready: { rule: `Host(\`${readyHost}\`)`, service: 'noop@internal' } } },
});

export const traefik = {
  name: 'Traefik',
  snippet: traefikSnippet,
  statusWithoutLatchkey: 500,
  sendsEmptyHeaders: true,
  /** What it makes of a path before it asks Latchkey. */
  tidiedPaths: {
    '/%61pi/x': '/api/x',
    '/api/./x': '/api/x',
    '/x/../api/y': '/api/y',
    '//api/x': '/api/x',
    '/api//x': '/api/x',
  },
  malformedPaths: ['/api/x#/../../y'],
  /** Each text becomes a file for the file provider. */
  process(cwd: string, port: number, sites: { text: string }[], providers = {}, entryPoint = {}) {
    const directory = path.join(cwd, 'dynamic');
    mkdirSync(directory);
    for (const [n, { text }] of [{ text: readyFile }, ...sites].entries()) {
      writeFileSync(path.join(directory, `${n}.yml`), text);
    }
    const settings = {
      global: { checkNewVersion: false, sendAnonymousUsage: false },
      entryPoints: {
        web: {
          ...entryPoint,
          address: `127.0.0.1:${port}`,
          transport: { lifeCycle: { graceTimeOut: '10ms' } },
        },
      },
      providers: { providersThrottleDuration: '10ms', file: { directory }, ...providers },
    };
    // Named, so that Traefik does not take the machine's own.
    writeFileSync(path.join(cwd, 'traefik.yml'), JSON.stringify(settings));
    return { command: program('traefik'), args: ['--configFile=traefik.yml'], cwd, port };
  },
  async isReady(port: number) {
    const answer = await send(`http://${readyHost}:${port}`, {}).catch(() => undefined);
    return answer?.status === 418;
  },
};
