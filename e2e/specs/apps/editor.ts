// What an admin does in the editor, by role and label.
import type { Locator, Page } from '@playwright/test';
import { expect, signIn, type Latchkey } from '../../apps/index.ts';
import { heading, owner, password, press } from './household.ts';

export const field = (page: Page | Locator, label: string) =>
  page.getByLabel(label, { exact: true });

export const follow = (page: Page, name: string) =>
  page.getByRole('link', { name, exact: true }).click();

/** The text that the editor offers to copy under a label. */
export const copy = async (page: Page | Locator, label: string) =>
  (await field(page, label).textContent())!;

export async function openSection(page: Page, name: string) {
  const section = page.getByRole('navigation', { name: 'Sections' }).getByRole('link', { name });
  await section.click();
  await expect(section).toHaveAttribute('aria-current', 'page');
  await expect(heading(page)).toBeFocused();
}

export async function fill(page: Page, fields: Record<string, string>) {
  for (const [label, value] of Object.entries(fields)) await field(page, label).fill(value);
}

export async function openEditor(page: Page, latchkey: Latchkey) {
  await page.goto(`${latchkey.url}/panel/menu`);
  await signIn(page, owner.username, password);
}

/** Adds a client of a kind, and stays on the page that says how to connect it. */
export async function addClient(page: Page, kind: string, fields: Record<string, string>) {
  await openSection(page, 'Apps');
  await follow(page, 'Add an app');
  await follow(page, kind);
  await fill(page, fields);
  await press(page, 'Add app');
  await expect(page).toHaveURL(/\/connect/);
}

export async function disable(page: Page, section: 'People' | 'Apps', name: string) {
  await openSection(page, section);
  await follow(page, name);
  await page.getByRole('switch', { name: /disabled/i }).check();
  await press(page, 'Save changes');
  await expect(page.getByText('Saved.', { exact: true })).toBeVisible();
}
