import path from 'node:path';
import { defineConfig } from '@playwright/test';
import { program, root } from './support/programs.js';

export default defineConfig({
  testDir: 'specs',
  outputDir: path.join(root, '.cache/playwright'),
  globalSetup: './support/build.ts',
  // Each test starts its own servers, so none depends on another.
  fullyParallel: true,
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
    launchOptions: {
      executablePath: program('chromium'),
      args: [
        '--disable-background-networking',
        '--disable-component-update',
        '--disable-gpu',
        '--disable-quic',
        '--disable-sync',
        '--no-first-run',
        '--no-proxy-server',
        // The browser reaches this machine and nothing else.
        '--host-resolver-rules=MAP *.localhost 127.0.0.1, MAP * ~NOTFOUND, ' +
          'EXCLUDE localhost, EXCLUDE 127.0.0.1, EXCLUDE ::1',
      ],
    },
  },
});
