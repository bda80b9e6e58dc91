// Usage: node e2e/tools/install.js PROGRAM...
// Installs those of the named system programs that are missing. Needs no npm package.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { findProgram, systemPrograms } from '../support/programs.js';

function install(names) {
  const missing = () => names.filter((name) => !findProgram(name));
  const wanted = missing().map((name) => systemPrograms[name]);
  if (wanted.length === 0) return;

  const packages = wanted.map(({ debian }) => debian);
  if (findProgram('apt-get')) {
    console.log(`Installing ${packages.join(', ')} with apt-get.`);
    const services = wanted.flatMap(({ service }) => service ?? []);
    const script = path.join(import.meta.dirname, 'apt-install.sh');
    const asRoot = process.getuid() === 0 ? [] : ['sudo'];
    const [command, ...args] = [...asRoot, 'sh', script, packages.join(' '), services.join(' ')];
    const { error, status } = spawnSync(command, args, { stdio: 'inherit' });
    if (status !== 0) console.error(`${command} failed: ${error?.message ?? `status ${status}`}`);
  }

  if (missing().length > 0) {
    throw new Error(
      `Missing, and not installable with apt-get here: ${missing().join(', ')}. ` +
        `Install your system's equal of Debian's ${packages.join(', ')}, and put it on PATH.`,
    );
  }
}

try {
  install(process.argv.slice(2));
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
