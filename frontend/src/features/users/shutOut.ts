import { counted } from '../../lib/format';
import { confirm, type Question } from '../../lib/messages.svelte';
import { isSelf, type User } from './user';

/** Asks before a user is shut out, and names those of `apps` that will not hear of it. */
export const confirmShutOut = (user: User, question: Question, apps = user.notTold) =>
  confirm({ ...question, danger: true, notTold: { apps, whom: user.name } });

export function signedOutEverywhere(user: User): string {
  const signsOut = isSelf(user)
    ? 'This signs you out of every app and every other browser'
    : `This signs ${user.name} out of every browser and app`;
  const { length } = user.appPasswords;
  return `${signsOut}${length > 0 ? `, and revokes ${counted(length, 'app password')}` : ''}.`;
}
