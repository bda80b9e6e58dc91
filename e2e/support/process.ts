import { spawn } from 'node:child_process';
import { setTimeout as delay } from 'node:timers/promises';

export interface ProcessOptions {
  command: string;
  args?: string[];
  cwd?: string;
  /** Added to PATH, which is all that is inherited: a developer's settings never reach a test. */
  env?: Record<string, string | undefined>;
}

export type Process = ReturnType<typeof launch>;

/** Starts a program and collects what it prints. */
export function launch({ command, args = [], cwd, env }: ProcessOptions) {
  const child = spawn(command, args, {
    cwd,
    env: { PATH: process.env.PATH, HOME: cwd, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let stdout = '';
  let stderr = '';
  let ended = false;
  child.stdout.setEncoding('utf8').on('data', (text) => (stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (stderr += text));
  child.on('error', (error) => (stderr += error.message));
  const exit = new Promise<number | null>((resolve) =>
    child.on('close', (status) => {
      ended = true;
      resolve(status);
    }),
  );
  const log = () => `$ ${[command, ...args].join(' ')}\n${stdout}${stderr}`;

  return {
    stdout: () => stdout,
    stderr: () => stderr,
    log,
    /** The exit status, or null if a signal ended the program. */
    exit,

    /** Waits until `ready` holds. Fails with the program's output if that ends first. */
    async until(ready: () => Promise<boolean>) {
      const deadline = Date.now() + 60_000;
      while (!(await ready())) {
        if (ended) throw new Error(`The program ended before it was ready.\n${log()}`);
        if (Date.now() > deadline) throw new Error(`The program never got ready.\n${log()}`);
        await delay(20);
      }
    },

    /** Asks the program to end, forces it if need be, and gives its exit status. */
    async stop() {
      if (ended) return exit;
      child.kill('SIGTERM');
      const force = setTimeout(() => child.kill('SIGKILL'), 15_000);
      return exit.finally(() => clearTimeout(force));
    },
  };
}
