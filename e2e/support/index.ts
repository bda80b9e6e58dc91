// What specs import: Playwright's `test` with our fixtures, and the helpers.
import { writeFile } from 'node:fs/promises';
import { test as base, expect } from '@playwright/test';
import type { BrowserContext, BrowserContextOptions, Page } from '@playwright/test';
import { startLatchkey, type Latchkey, type LatchkeyOptions } from './latchkey.ts';
import { isListening, resolveLocalhostNames } from './network.ts';
import { BrowserProblems } from './problems.ts';
import type { Process, ProcessOptions } from './process.ts';
import { Sandbox } from './sandbox.ts';

export { expect, type Latchkey };
export { expectAccessible } from './accessibility.ts';
export { freePort } from './network.ts';
export * from './page.ts';
export { program, root } from './programs.js';
export { psql } from './sandbox.ts';

resolveLocalhostNames();

interface Fixtures {
  /** Folders, databases and processes that end with the test. A failure attaches their output. */
  sandbox: Sandbox;
  startLatchkey: (options?: LatchkeyOptions) => Promise<Latchkey>;
  /** Starts any server program and waits for its port. */
  startProcess: (options: ProcessOptions & { port: number }) => Promise<Process>;
  /** A page in a browser of its own, with its own cookies: another person or device. */
  newPage: (options?: BrowserContextOptions) => Promise<Page>;
  /** Fails the test on a CSP violation or script error in `page` or a `newPage`. */
  browserProblems: BrowserProblems;
}

export const test = base.extend<Fixtures>({
  // Automatic, so that it is set up first and the servers outlive the pages that talk to them.
  sandbox: [
    async ({}, use, testInfo) => {
      const sandbox = new Sandbox();
      await use(sandbox);
      await sandbox.close();
      if (testInfo.status !== testInfo.expectedStatus) {
        const path = testInfo.outputPath('programs.log');
        await writeFile(path, sandbox.log());
        testInfo.attachments.push({ name: 'programs', path, contentType: 'text/plain' });
      }
    },
    { auto: true },
  ],

  startLatchkey: ({ sandbox, browserProblems }, use) =>
    use(async (options) => {
      const server = await startLatchkey(sandbox, options);
      const restart = server.restart.bind(server);
      return Object.assign(server, {
        restart(...changes: Parameters<typeof restart>) {
          // An open page fetches its icon, or a passkey's challenge, when it likes.
          browserProblems.allow(/ERR_(CONNECTION_(REFUSED|RESET)|EMPTY_RESPONSE)/);
          return restart(...changes);
        },
      });
    }),

  startProcess: ({ sandbox }, use) =>
    use(async (options) => {
      const started = sandbox.launch(options);
      await started.until(() => isListening(options.port));
      return started;
    }),

  browserProblems: async ({}, use) => {
    const problems = new BrowserProblems();
    await use(problems);
    expect(problems.unexpected(), 'errors in the browser').toEqual([]);
  },

  context: async ({ context, browserProblems }, use) => {
    browserProblems.watch(context);
    await use(context);
  },

  newPage: async ({ browser, browserProblems }, use) => {
    const contexts: BrowserContext[] = [];
    await use(async (options) => {
      const context = await browser.newContext(options);
      contexts.push(context);
      browserProblems.watch(context);
      return context.newPage();
    });
    await Promise.all(contexts.map((context) => context.close()));
  },
});
