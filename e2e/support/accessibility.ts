import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, type Page } from '@playwright/test';
import type Axe from 'axe-core';

/** In the page, once `axeSource` has run there. */
declare const axe: typeof Axe;

const axeSource = readFileSync(
  createRequire(import.meta.url).resolve('axe-core/axe.min.js'),
  'utf8',
);

/** Checks the page against axe's rules for WCAG 2.2 AA, in dark and in light. Leaves it light. */
export async function expectAccessible(
  page: Page,
  schemes: ('dark' | 'light')[] = ['dark', 'light'],
) {
  // Loading axe costs more than running it, so a document loads it once.
  if (await page.evaluate(() => typeof axe === 'undefined')) await page.evaluate(axeSource);
  for (const [index, colorScheme] of schemes.entries()) {
    await page.emulateMedia({ colorScheme });
    // A scheme changes colours and nothing else, so the other rules would answer as before.
    const found = await page.evaluate(violations, { colorsOnly: index > 0 });
    expect(found, `accessibility of ${page.url()} in ${colorScheme}`).toEqual([]);
  }
}

/** Runs in the page. */
async function violations({ colorsOnly }: { colorsOnly: boolean }) {
  // Contrast measured halfway through a transition means nothing.
  await Promise.allSettled(
    document
      .getAnimations()
      .filter((animation) => animation.effect?.getComputedTiming().endTime !== Infinity)
      .map((animation) => animation.finished),
  );
  const runOnly = colorsOnly
    ? ['color-contrast', 'link-in-text-block']
    : ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];
  const results = await axe.run({ runOnly, resultTypes: ['violations'] });
  return results.violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id} at ${node.target}: ${node.failureSummary}`),
  );
}
