// What people are called in an app that they had accounts in before Latchkey.
import type { Person } from '../clients/adding';
import type { ExistingAccounts } from './recipe';

type Claim = ExistingAccounts['claim'];

export const claimWords = {
  email: { noun: 'email address', inputmode: 'email' },
  preferred_username: { noun: 'username', inputmode: 'text' },
} as const satisfies Record<Claim, object>;

/** The field of the form, and of the server's problems, for a person's name in a new app. */
export const nameField = ({ id }: Pick<Person, 'id'>) => `settings.${id}` as const;

export type TypedNames = Record<ReturnType<typeof nameField>, string>;

/** Apps keep addresses in lower case, and some then match exactly. */
export const tidyName = (typed: string, claim: Claim) =>
  claim === 'email' ? typed.trim().toLowerCase() : typed.trim();

/** "" if they have none there. */
export function nameAt(person: Person, clientId: string, claim: Claim): string {
  const name = person.apps?.[clientId]?.claims?.[claim];
  return typeof name === 'string' ? name : '';
}
