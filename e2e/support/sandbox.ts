import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { launch, type Process, type ProcessOptions } from './process.ts';
import { program } from './programs.js';

/** Owns the folders, databases and processes of one test. */
export class Sandbox {
  private processes: Process[] = [];
  private removals: (() => void)[] = [];

  /** A new, empty folder. */
  folder() {
    const dir = mkdtempSync(path.join(tmpdir(), 'latchkey-e2e-'));
    this.removals.push(() => rmSync(dir, { recursive: true, force: true }));
    return dir;
  }

  /** The URL of a new, empty PostgreSQL database. */
  postgresURL() {
    const cluster = process.env.LATCHKEY_TEST_POSTGRES;
    if (!cluster) throw new Error('This test needs PostgreSQL: run `npm run task -- test:e2e`.');
    const name = `e2e_${randomUUID().replaceAll('-', '')}`;
    psql(cluster, `CREATE DATABASE ${name}`);
    this.removals.push(() => psql(cluster, `DROP DATABASE ${name} WITH (FORCE)`));
    const url = new URL(cluster);
    url.pathname = name;
    return url.href;
  }

  /** Starts a program, in a new folder unless `cwd` is given. */
  launch(options: ProcessOptions) {
    const started = launch({ ...options, cwd: options.cwd ?? this.folder() });
    this.processes.push(started);
    return started;
  }

  /** What all the programs printed. */
  log() {
    return this.processes.map((started) => started.log()).join('\n');
  }

  async close() {
    for (const started of this.processes.toReversed()) await started.stop();
    for (const remove of this.removals) remove();
  }
}

/** Runs SQL on a PostgreSQL database and gives the rows as text. */
export function psql(url: string, sql: string) {
  const args = ['--no-psqlrc', '--quiet', '--no-align', '--tuples-only', '--set=ON_ERROR_STOP=1'];
  return execFileSync(program('psql'), [...args, url], { input: sql, encoding: 'utf8' }).trim();
}
