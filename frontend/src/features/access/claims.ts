import { problemAt } from '../../lib/forms/submission.svelte';

/** A person's claims at an app, as they stand in the form. */
export interface TypedClaims {
  email: string;
  username: string;
  others: { name: string; value: string }[];
}

/** JSON, or else the text itself: 5 is a number, and 5 GB a text. */
function valueOf(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    if (!/^\s*["[{]/.test(text)) return text.trim();
    throw problemAt('claims', `${text} starts like JSON, but is not.`);
  }
}

/** Plain text needs no quotes, unless it would be read as something else. */
function textOf(value: unknown): string {
  const isPlain = typeof value === 'string' && /^\p{L}(.*\S)?$/u.test(value);
  return isPlain && valueOf(value) === value ? value : JSON.stringify(value);
}

export function typedFrom(claims: Record<string, unknown>): TypedClaims {
  const { email = '', preferred_username = '', ...others } = claims;
  return {
    email: String(email),
    username: String(preferred_username),
    others: Object.entries(others).map(([name, value]) => ({ name, value: textOf(value) })),
  };
}

/** Throws a problem at the field `claims`. */
export function claimsFrom({ email, username, others }: TypedClaims): Record<string, unknown> {
  const claims = new Map<string, unknown>();
  if (email.trim()) claims.set('email', email.trim());
  if (username.trim()) claims.set('preferred_username', username.trim());
  for (const { name, value } of others) {
    if (name.trim() === '' && value.trim() === '') continue;
    if (claims.has(name.trim())) throw problemAt('claims', `“${name}” is there twice.`);
    claims.set(name.trim(), valueOf(value));
  }
  return Object.fromEntries(claims);
}
