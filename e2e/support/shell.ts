import { execFileSync } from 'node:child_process';

export const awkwardSecret = `-a 'b' "c" $HOME \`id\` \\' #;&=@%+ é\\`;

/** The arguments that a real shell hands to `program` when it runs `script`. */
export function argumentsOf(program: string, script: string, env = {}) {
  const recorder = `${program}() { printf '%s\\0' "$@"; }\n`;
  const options = { encoding: 'utf8', env, stdio: 'pipe' } as const;
  return execFileSync('/bin/sh', ['-c', recorder + script], options).split('\0');
}
