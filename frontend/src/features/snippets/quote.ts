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

/**
 * A value in an env file. Compose, dotenv and shells all take what is in single quotes as it is,
 * but share no way to write a `'` or a backslash there.
 */
export function envValue(text: string): string {
  if (/[\p{Cc}'\\]/u.test(text)) {
    throw new InputError(
      'An env file cannot hold a secret with a single quote, a backslash or a control character. Generate a new secret.',
    );
  }
  return /^[\w@:./,-]*$/.test(text) ? text : `'${text}'`;
}

/** An env file with a line for each variable that is not undefined. */
export function envLines(variables: Record<string, string | boolean | undefined>): string {
  return Object.entries(variables)
    .map(([name, value]) => (value === undefined ? '' : `${name}=${envValue(String(value))}\n`))
    .join('');
}

/** A double-quoted YAML scalar: JSON's escapes are all valid there, and YAML needs a few more. */
export function yamlString(text: string): string {
  return JSON.stringify(text).replace(/[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g, unicodeEscape);
}

/** For an app on Python's Authlib, which puts both into a Basic header unescaped and as Latin-1. */
export function requireRawBasic(app: string, clientId: string, clientSecret: string): void {
  if (clientId.includes(':')) throw new InputError(`${app} cannot use a client ID with a colon.`);
  if (/\P{ASCII}/u.test(clientSecret)) {
    throw new InputError(`${app} cannot send a secret that is not ASCII. Generate a new secret.`);
  }
}
