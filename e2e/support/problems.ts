import type { BrowserContext } from '@playwright/test';

// Chromium logs each 4xx answer, and a refusal is often what a test is after.
const refusal = /^Failed to load resource: the server responded with a status of 4\d\d/;

/** Collects what goes wrong in pages without failing a step: CSP violations and script errors. */
export class BrowserProblems {
  private seen: string[] = [];
  private allowed = [refusal];

  /** Accepts the problems that this test causes on purpose. */
  allow(pattern: RegExp) {
    this.allowed.push(pattern);
  }

  /** Covers all pages of a context, pop-ups too. Chromium logs a CSP violation as an error. */
  watch(context: BrowserContext) {
    context.on('weberror', (event) => this.seen.push(`Uncaught ${event.error()}`));
    context.on('console', (message) => {
      if (message.type() === 'error') this.seen.push(`${message.text()} ${message.location().url}`);
    });
  }

  unexpected() {
    return this.seen.filter((problem) => !this.allowed.some((pattern) => pattern.test(problem)));
  }
}
