import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { freePort, isListening } from './network.ts';
import type { Process } from './process.ts';
import { binDir } from './programs.js';
import type { Sandbox } from './sandbox.ts';

type Settings = Record<string, string | undefined>;

export interface LatchkeyOptions {
  database?: 'sqlite' | 'postgres';
  /** Settings beside, or in place of, DATA_DIR, SERVER_PORT and DATABASE_URL. */
  env?: Settings;
  /** Records as `latchkey import` reads them. */
  users?: object[];
  clients?: object[];
  /** Arguments after `serve`, such as `--demo`. */
  args?: string[];
}

export type Latchkey = Awaited<ReturnType<typeof startLatchkey>>;

/** Imports the records into a new database, serves it, and waits until the server answers. */
export async function startLatchkey(sandbox: Sandbox, options: LatchkeyOptions = {}) {
  const dir = sandbox.folder();
  const port = Number(options.env?.SERVER_PORT ?? (await freePort()));
  const url = `http://localhost:${port}`;
  const env: Settings = {
    DATA_DIR: dir,
    SERVER_PORT: String(port),
    DATABASE_URL: options.database === 'postgres' ? sandbox.postgresURL() : undefined,
    ...options.env,
  };
  const launch = (args: string[]) =>
    sandbox.launch({ command: path.join(binDir, 'latchkey'), args, cwd: dir, env });

  async function run(...args: string[]) {
    const command = launch(args);
    const status = await command.exit;
    return { status, stdout: command.stdout(), stderr: command.stderr() };
  }

  async function serve(): Promise<Process> {
    const started = launch(['serve', ...(options.args ?? [])]);
    // With TLS, only the test knows which certificate to trust.
    await started.until(() => (env.SERVER_TLS === 'true' ? isListening(port) : answers(url)));
    return started;
  }

  async function importRecords() {
    const args = (['users', 'clients'] as const).flatMap((kind) => {
      if (!options[kind]) return [];
      writeFileSync(path.join(dir, `${kind}.json`), JSON.stringify(options[kind]));
      return [`--${kind}`, `${kind}.json`];
    });
    const { status, stdout, stderr } = await run('import', ...args);
    if (status !== 0) throw new Error(`latchkey import failed.\n${stdout}${stderr}`);
  }

  const hasRecords = options.users || options.clients;
  const hasOwnSettings = options.env || options.database === 'postgres';
  if (hasRecords && hasOwnSettings) {
    await importRecords();
  } else if (hasRecords) {
    await prepareOnce(dir, JSON.stringify([options.users, options.clients]), async () => {
      await prepareOnce(dir, 'the schema and the keys', async () => (await serve()).stop());
      await importRecords();
    });
  }
  let server = await serve();

  return {
    /** Where the server listens; the issuer too, unless SITE_AUTH_URL is set. */
    url,
    port,
    /** The working directory and DATA_DIR. */
    dir,
    env,
    /** What the server printed since its last start. */
    stdout: () => server.stdout(),
    stderr: () => server.stderr(),
    /** Runs another latchkey command on the same data. Its failure is a status, not an error. */
    run,
    stop: () => server.stop(),

    /** Serves the same data on the same port again, with the given settings changed. */
    async restart(changes: Settings = {}) {
      await server.stop();
      Object.assign(env, changes);
      server = await serve();
    },

    /** The link that a server without an admin prints. */
    async setupLink() {
      const link = () => /\S+\/setup\?token=\S+(?=\s)/.exec(server.stdout())?.[0];
      await server.until(async () => link() !== undefined);
      return link()!;
    },
  };
}

const prepared = new Map<string, [name: string, content: Buffer][]>();

/**
 * Has `prepare` fill a data folder, or copies in what it made for an earlier test. So a worker
 * migrates and makes its keys once, and hashes the passwords of a household once.
 */
async function prepareOnce(dir: string, what: string, prepare: () => Promise<unknown>) {
  const files = prepared.get(what);
  if (files) {
    for (const [name, content] of files)
      writeFileSync(path.join(dir, name), content, { mode: 0o600 });
    return;
  }
  await prepare();
  const made = readdirSync(dir, { withFileTypes: true }).filter((entry) => entry.isFile());
  prepared.set(
    what,
    made.map(({ name }) => [name, readFileSync(path.join(dir, name))]),
  );
}

// A server that SITE_VHOST gives another name is up when it says 404.
async function answers(url: string) {
  try {
    const response = await fetch(`${url}/status`);
    await response.arrayBuffer();
    return response.ok || response.status === 404;
  } catch {
    return false;
  }
}
