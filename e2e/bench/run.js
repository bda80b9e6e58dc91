// The benchmark: `npm run task -- bench -- [--rounds N] [--seconds N] [PART…]`.
// docs/performance.md has its method and figures.
import os from 'node:os';
import { parseArgs } from 'node:util';
import { browser } from './browser.js';
import { compare } from './compare.js';
import { growth } from './growth.js';
import { revocation } from './revocation.js';
import { scale } from './scale.js';
import { flushTime } from './servers.js';
import { wear } from './wear.js';

const parts = new Map(Object.entries({ compare, scale, growth, revocation, wear, browser }));
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string', default: '5' }, seconds: { type: 'string', default: '5' } },
});
const plan = { rounds: Number(values.rounds), seconds: Number(values.seconds) };
if (!Object.values(plan).every((n) => Number.isInteger(n) && n > 0)) {
  throw new Error('--rounds and --seconds take whole numbers above 0.');
}

console.log(`${os.availableParallelism()} × ${os.cpus()[0]?.model}, Node ${process.version}`);
console.log(`The disk takes ${flushTime().toFixed(2)} ms to flush.`);
console.log(`Medians of ${plan.rounds} rounds of ${plan.seconds} s, with 32 connections.`);
for (const name of positionals.length > 0 ? positionals : parts.keys()) {
  const part = parts.get(name);
  if (!part)
    throw new Error(`There is no part ${name}; choose among ${[...parts.keys()].join(', ')}.`);
  console.table(await part(plan));
}
