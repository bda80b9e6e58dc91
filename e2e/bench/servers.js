// The servers under test, each a process in a folder of its own.
import { execFile, execFileSync, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { binDir, program, root } from '../support/programs.js';
import { clients, users } from './accounts.js';
import { median } from './load.js';

// On the checkout's disk: the system's temporary folder may be in memory, where a commit is free.
const scratch = path.join(root, '.cache/bench');
fs.rmSync(scratch, { recursive: true, force: true });
fs.mkdirSync(scratch, { recursive: true });

/** @type {Set<import('node:child_process').ChildProcess>} */
const running = new Set();
process.on('exit', () => {
  for (const child of running) child.kill('SIGKILL');
  fs.rmSync(scratch, { recursive: true, force: true });
});

/** The median time in ms that the disk takes to make one page durable, which bounds a lone token. */
export function flushTime() {
  const [file, page] = [fs.openSync(path.join(scratch, 'flush'), 'w'), Buffer.alloc(4096, 1)];
  const times = Array.from({ length: 201 }, () => {
    const began = performance.now();
    fs.writeSync(file, page, 0, page.length, 0);
    fs.fsyncSync(file);
    return performance.now() - began;
  });
  fs.closeSync(file);
  return median(times);
}

export class Server {
  /** @type {import('node:child_process').ChildProcess | undefined} */
  #child;

  /**
   * @param {'peer' | 'sqlite' | 'postgres'} kind
   * @param {number} port
   */
  constructor(kind, port) {
    this.kind = kind;
    this.dir = fs.mkdtempSync(path.join(scratch, kind));
    this.issuer = `http://localhost:${port}`;
    this.url = `http://127.0.0.1:${port}`;
    this.tokenURL = this.url + (kind === 'peer' ? '/token' : '/oauth/token');
    this.introspectionURL =
      this.url + (kind === 'peer' ? '/token/introspection' : '/oauth/introspect');
    /** @type {Record<string, string>} */
    this.env = { SERVER_PORT: String(port), NODE_ENV: 'production' };
  }

  /** @param {'peer' | 'sqlite' | 'postgres'} kind */
  static async create(kind) {
    const probe = net.createServer().listen(0, '127.0.0.1');
    await once(probe, 'listening');
    const server = new Server(kind, /** @type {net.AddressInfo} */ (probe.address()).port);
    probe.close();
    if (kind === 'postgres') server.env.DATABASE_URL = createDatabase();
    if (kind !== 'peer') {
      fs.writeFileSync(path.join(server.dir, 'users.json'), JSON.stringify(users));
      fs.writeFileSync(path.join(server.dir, 'clients.json'), JSON.stringify(clients));
      const args = ['import', '--users', 'users.json', '--clients', 'clients.json'];
      execFileSync(path.join(binDir, 'latchkey'), args, { cwd: server.dir, env: server.env });
    }
    return server;
  }

  /** Resolves with the milliseconds from the start to the first answer. */
  async start() {
    const log = fs.openSync(path.join(this.dir, 'log'), 'w');
    const [command, args] =
      this.kind === 'peer'
        ? [process.execPath, [path.join(import.meta.dirname, 'peer.js')]]
        : [path.join(binDir, 'latchkey'), []];
    const began = performance.now();
    const child = spawn(command, args, {
      cwd: this.dir,
      env: this.env,
      stdio: ['ignore', log, log],
    });
    running.add((this.#child = child));
    fs.closeSync(log);
    while (child.exitCode === null && performance.now() - began < 30_000) {
      const answer = await fetch(`${this.url}/.well-known/openid-configuration`).catch(() => null);
      if (answer?.ok) return performance.now() - began;
      await sleep(2);
    }
    throw new Error(`${this.kind} did not start: ${fs.readFileSync(path.join(this.dir, 'log'))}`);
  }

  async stop() {
    if (!this.#child) return;
    this.#child.kill();
    await once(this.#child, 'exit');
    running.delete(this.#child);
  }

  /**
   * Resident memory in MB, as Linux counts it.
   * @param {'VmRSS' | 'VmHWM'} measure now, or at its peak
   */
  memory(measure) {
    const status = fs.readFileSync(`/proc/${this.#child?.pid}/status`, 'utf8');
    return Number(new RegExp(`${measure}:\\s+(\\d+)`).exec(status)?.[1]) / 1024;
  }

  /** The seconds of CPU that the server has used, with those of the PostgreSQL processes that now serve it. */
  cpu() {
    const backends = `SELECT pid FROM pg_stat_activity
      WHERE datname = current_database() AND backend_type = 'client backend' AND pid <> pg_backend_pid()`;
    const pids = this.kind === 'postgres' ? this.sql(backends).split('\n').filter(Boolean) : [];
    const threads = [String(this.#child?.pid), ...pids].flatMap((pid) =>
      fs.readdirSync(`/proc/${pid}/task`).map((thread) => `/proc/${pid}/task/${thread}/schedstat`),
    );
    return threads.reduce((sum, file) => sum + parseInt(fs.readFileSync(file, 'utf8')), 0) / 1e9;
  }

  /** The bytes that the server has sent to the disk, as Linux counts them. */
  written() {
    const io = fs.readFileSync(`/proc/${this.#child?.pid}/io`, 'utf8');
    return Number(/^write_bytes: (\d+)/m.exec(io)?.[1]);
  }

  /**
   * Runs statements on Latchkey's database and returns what they print.
   * @param {string} statements
   */
  sql(statements) {
    const [command, args] = this.#sqlClient();
    return execFileSync(command, args, { cwd: this.dir, input: statements, encoding: 'utf8' });
  }

  /**
   * The same for one query, while the benchmark goes on timing requests.
   * @param {string} query
   */
  async sqlInBackground(query) {
    const [command, args] = this.#sqlClient();
    const running = promisify(execFile)(command, args, { cwd: this.dir });
    running.child.stdin?.end(query);
    return (await running).stdout;
  }

  /** @returns {[string, string[]]} */
  #sqlClient() {
    return this.env.DATABASE_URL
      ? psql(this.env.DATABASE_URL)
      : [program('sqlite3'), ['-bail', '-cmd', '.timeout 5000', 'data/latchkey.db']];
  }

  /** Waits until the jobs that follow a start are done. */
  async settle() {
    for (let before = -1; this.cpu() - before > 0.02; await sleep(1000)) before = this.cpu();
  }
}

/**
 * @param {string} url
 * @returns {[string, string[]]}
 */
const psql = (url) => [program('psql'), ['-XqAt', '-v', 'ON_ERROR_STOP=1', url]];

function createDatabase() {
  const url = new URL(process.env.LATCHKEY_TEST_POSTGRES ?? '');
  const name = `bench_${randomUUID().slice(0, 8)}`;
  execFileSync(...psql(url.href), { input: `CREATE DATABASE ${name}` });
  url.pathname = name;
  return url.href;
}
