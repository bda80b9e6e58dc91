// Sample records for `startLatchkey`, and the steps that several specs share.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import type { Page } from '@playwright/test';

export const password = 'correct horse battery';
/** Has what a careless encoder or shell would change. */
export const secret = `p+q r%41&'$x"=:/`;

export const owner = { username: 'olivia', name: 'Olivia', password, role: ['user.admin'] };
export const anna = {
  username: 'anna',
  name: 'Anna Ødegård',
  password,
  role: ['api.read', 'notes.read', 'user.password'],
};

export const press = (page: Page, name: string) =>
  page.getByRole('button', { name, exact: true }).click();

export const heading = (page: Page) => page.getByRole('heading', { level: 1 });

/** Runs a command as a person would paste it, and reads the JSON that it prints. */
export async function shell(command: string, variables = {}) {
  const env = { PATH: process.env.PATH, ...variables };
  const { stdout } = await promisify(execFile)('/bin/sh', ['-c', command], { env });
  return JSON.parse(stdout);
}
