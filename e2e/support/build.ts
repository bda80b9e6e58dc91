import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { binDir, root } from './programs.js';

/** Playwright's global set-up: the specs run the binary that a user would build. */
export default function build() {
  execFileSync('go', ['build', '-o', path.join(binDir, 'latchkey'), './backend/cmd/latchkey'], {
    cwd: root,
    stdio: 'inherit',
  });
}
