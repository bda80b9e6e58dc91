import { program } from '../support/index.ts';
import { localSettings, succeeds, test } from './main-job.ts';
import { buildTimeout, unpackRelease } from './release.ts';

// The processors of a Raspberry Pi 3 and a Raspberry Pi 2, which lack what newer ones add.
const builds = [
  { platform: 'linux-arm64', goarch: 'arm64', qemu: 'qemu-aarch64-static', cpu: 'cortex-a53' },
  { platform: 'linux-armv7', goarch: 'arm', qemu: 'qemu-arm-static', cpu: 'cortex-a7' },
];

for (const { platform, goarch, qemu, cpu } of builds) {
  test(`the ${platform} release does the main job`, async ({ mainJob, sandbox }) => {
    test.setTimeout(buildTimeout);
    const binary = await unpackRelease(platform, sandbox.folder());
    const options = { command: program(qemu), cwd: sandbox.folder(), env: await localSettings() };
    const latchkey = (...args: string[]) =>
      sandbox.launch({ ...options, args: ['-cpu', cpu, binary, ...args] });

    test.expect(await succeeds(latchkey('version'))).toContain(`linux/${goarch})`);
    await mainJob({
      serve: () => latchkey(),
      healthcheck: () => latchkey('healthcheck'),
      backup: () => latchkey('backup', 'latchkey.backup'),
      check: () => latchkey('restore', '--check', 'latchkey.backup'),
      restore: () => latchkey('restore', '--force', 'latchkey.backup'),
    });
  });
}
