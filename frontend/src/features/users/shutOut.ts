import { confirm, type Question } from '../../lib/messages.svelte';
import { isSelf, type User } from './user';

/** Asks before a user is shut out, and names those of `apps` that will not hear of it. */
export const confirmShutOut = (user: User, question: Question, apps = user.notTold) =>
  confirm({ ...question, danger: true, notTold: { apps, whom: user.name } });

export const signedOutEverywhere = (user: User) =>
  isSelf(user)
    ? 'This signs you out of every app and every other browser.'
    : `This signs ${user.name} out of every browser and app.`;
