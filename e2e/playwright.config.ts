import os from 'node:os';
import path from 'node:path';
import { defineConfig } from '@playwright/test';
import { launchOptions, root } from './support/programs.js';

const browser = launchOptions();
// No page lives long enough to repay the optimizing compilers, or a collector's threads.
browser.args.push('--js-flags=--no-maglev --no-turbofan --single-threaded-gc');

export default defineConfig({
  // A test tagged @repeat is another test on a further screen or in a further language.
  projects: [
    { name: 'e2e', testDir: 'specs', grepInvert: /@repeat/ },
    { name: 'outside', grep: [/ outside\//, /@repeat/] },
  ],
  outputDir: path.join(root, '.cache/playwright'),
  globalSetup: './support/build.ts',
  // Each test starts its own servers, so none depends on another.
  fullyParallel: true,
  // One more than there are cores, as a test often waits for the browser's next frame.
  workers: Math.min(os.availableParallelism() + 1, 4),
  forbidOnly: Boolean(process.env.CI),
  retries: 0,
  // Generous, because these only bound a failure and the machine may be small.
  timeout: 120_000,
  expect: { timeout: 15_000 },
  reporter: 'list',
  use: {
    actionTimeout: 30_000,
    locale: 'en-US',
    screenshot: 'only-on-failure',
    launchOptions: browser,
  },
});
