import { InputError } from './address';

const unicodeEscape = (char: string) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** One word of a POSIX shell command. */
export function shellWord(text: string): string {
  if (text.includes('\0')) throw new InputError('A command cannot hold a NUL character.');
  return /^[\w@:./-][\w@:./,=-]*$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}

/** A shell command with a line for each part. The parts must be quoted already. */
export function shellLines(...parts: string[]): string {
  return parts.join(' \\\n  ');
}

/** A TOML basic string: JSON's escapes are all valid there, and TOML also forbids a bare DEL. */
export function tomlString(text: string): string {
  return JSON.stringify(text).replaceAll('\x7f', unicodeEscape);
}

/**
 * JSON as the value of a line in an env file. Compose, dotenv and shells disagree about `\\`, `'`
 * and `$` inside quotes, so those are written as JSON escapes, which all of them leave alone.
 */
export function envJSON(value: unknown): string {
  return `'${JSON.stringify(value).replace(/\\\\|['$]/g, unicodeEscape)}'`;
}

/** A value in grafana.ini. Grafana expands variables even inside quotes, and has no escape. */
export function grafanaValue(text: string): string {
  if (/\p{Cc}|\$(__\w+)?\{.+\}|%\(.+\)s/u.test(text)) {
    throw new InputError(
      'Grafana cannot read a secret that holds a control character, ${…} or %(…)s. Generate a new secret.',
    );
  }
  return /^[\w@.-]+$/.test(text) ? text : `"""${text}"""`;
}

/**
 * An argument in Apache's configuration. Apache expands ${…} even inside quotes, and
 * mod_auth_openidc runs what follows "exec:"; neither has an escape.
 */
export function apacheString(text: string): string {
  if (/\p{Cc}|\$\{|^exec:/u.test(text)) {
    throw new InputError(
      'Apache cannot read a secret that holds a control character or ${, or starts with exec:. Generate a new secret.',
    );
  }
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}
