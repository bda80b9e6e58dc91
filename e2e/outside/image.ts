import { copyFileSync, mkdirSync } from 'node:fs';
import path from 'node:path';
import { program, root } from '../support/index.ts';
import type { Sandbox } from '../support/sandbox.ts';
import { succeeds } from './main-job.ts';
import { unpackRelease } from './release.ts';

/** Where Debian keeps its CA roots, on this machine as in the first stage. */
export const systemRoots = program('ca-certificates');

export interface RunOptions {
  env?: Record<string, string>;
  /** For `buildah run`, such as `--volume=…`. */
  flags?: string[];
}

/** A buildah that needs no daemon, and keeps all that it makes in a folder of the test. */
export function privateBuildah(sandbox: Sandbox) {
  const dir = sandbox.folder();
  const storage = ['--root', `${dir}/root`, '--runroot', `${dir}/run`, '--storage-driver', 'vfs'];
  const prefix = [program('buildah'), ...storage];
  const buildah = (...args: string[]) =>
    succeeds(sandbox.launch({ command: prefix[0], args: [...storage, ...args] }));
  const build = (...args: string[]) =>
    buildah('build', '--isolation=chroot', '--pull-never', '--format=docker', ...args);
  return { prefix, buildah, build };
}

/**
 * Builds the last stage of docs/Dockerfile and makes a container of it. The first stage would pull
 * an image, so a folder with what it makes stands in for it.
 */
export async function createContainer(sandbox: Sandbox, roots = systemRoots) {
  const stage = sandbox.folder();
  await unpackRelease(process.arch === 'arm64' ? 'linux-arm64' : 'linux-amd64', stage);
  mkdirSync(path.join(stage, 'data'));
  mkdirSync(path.join(stage, path.dirname(systemRoots)), { recursive: true });
  copyFileSync(roots, path.join(stage, systemRoots));

  const { prefix, buildah, build } = privateBuildah(sandbox);
  const dockerfile = path.join(root, 'docs/Dockerfile');
  await build(`--build-context=build=${stage}`, '--file', dockerfile, '--tag=latchkey', root);
  const name = (await buildah('from', '--pull-never', 'latchkey')).trim();
  const { config } = JSON.parse(await buildah('inspect', '--type=image', 'latchkey')).Docker;

  /** The command line that runs `command` in the container, in the caller's network. */
  const commandLine = (command: string[], { env = {}, flags = [] }: RunOptions) => [
    ...prefix,
    'run',
    '--isolation=chroot',
    ...Object.entries(env).map(([key, value]) => `--env=${key}=${value}`),
    ...flags,
    name,
    '--',
    ...command,
  ];

  return {
    /** The image's User, Entrypoint, Healthcheck and so on. */
    config,
    commandLine,
    /** As `docker run IMAGE ARGS`, each time on the same volume. */
    run(args: string[], options: RunOptions = {}) {
      const [command, ...rest] = commandLine([...config.Entrypoint, ...args], options);
      return sandbox.launch({ command, args: rest });
    },
  };
}
