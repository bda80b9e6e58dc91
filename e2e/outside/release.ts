import { execFile } from 'node:child_process';
import path from 'node:path';
import { promisify } from 'node:util';
import { root } from '../support/index.ts';

/** For a test that builds a release: with an empty cache, Go compiles all of SQLite for the platform. */
export const buildTimeout = 15 * 60_000;

const run = promisify(execFile);

/** Builds the release's archive for a platform, unpacks it in `dir`, and gives the binary's path. */
export async function unpackRelease(platform: string, dir: string) {
  const options = ['--platforms', platform, '--version', 'test', '--out', dir];
  const { stdout } = await run('go', ['run', './backend/cmd/release', ...options], { cwd: root });
  await run('tar', ['-xzf', stdout.trim(), '-C', dir]);
  return path.join(dir, 'latchkey');
}
