import { SvelteMap } from 'svelte/reactivity';
import { get, send, type NotToldApp } from '../../lib/api';
import { tell } from '../../lib/messages.svelte';
import { visit } from '../../lib/navigation.svelte';
import type { Client } from '../clients/client';
import { notToldAmong } from '../clients/logout';
import type { Cell, Settings, Verdict } from './access';

/** The settings to change. Null leaves one to the defaults. */
export type Change = Omit<Settings, 'allowed' | 'allowedUntil'> & {
  allowed?: boolean | null;
  allowedUntil?: string | null;
};

const unset = { allowed: null, allowedUntil: null, level: '', hours: '', claims: {} };

const pathOf = ({ user, app }: Cell) => `/access/${user.id}/${app.id}`;

/** The change that takes `change` back, and touches nothing else. */
function inverse(change: Change, before: Settings): Change {
  // A new `allowed` also ends "for an hour".
  const touched = (name: string) =>
    name in change || (name === 'allowedUntil' && 'allowed' in change);
  return Object.fromEntries(
    Object.entries({ ...unset, ...before }).filter(([name]) => touched(name)),
  );
}

/** A change that may give more access names the level and hours that it comes with on this page. */
function shownWith({ allowed, hours }: Change, { user, verdict }: Cell) {
  if (hours !== undefined) return hours === '' ? { shownUserHours: user.hours } : {};
  const mayGive = allowed === true || allowed === null;
  return mayGive ? { shownLevel: verdict.level, shownHours: verdict.hours } : {};
}

/** Changes who gets what from one view: at once, and with a way back. */
export class Ticks {
  #reload: () => Promise<void>;
  #view = visit.count;
  /** Quick taps reach the server in their order. */
  #queue: Promise<unknown> = Promise.resolve();
  #notTold = new SvelteMap<string, NotToldApp[]>();

  constructor(reload: () => Promise<void>) {
    this.#reload = reload;
  }

  /** The app, if the person was shut out of it here and it will not hear of that. */
  notTold(cell: Cell): NotToldApp[] {
    return cell.verdict.ticked ? [] : (this.#notTold.get(pathOf(cell)) ?? []);
  }

  tick(cell: Cell, allowed: boolean) {
    const done = `${cell.user.name} ${allowed ? 'now gets' : 'no longer gets'} ${cell.app.name}.`;
    return this.change(cell, { allowed }, done);
  }

  async change(cell: Cell, change: Change, done: string) {
    const back = inverse(change, cell.verdict.settings);
    await this.#put(cell, change);
    if (visit.count === this.#view) tell(done, () => this.#put(cell, back));
  }

  async #put(cell: Cell, change: Change) {
    const put = () => send<Verdict>('PUT', pathOf(cell), { ...change, ...shownWith(change, cell) });
    const answer = this.#queue.then(put, put);
    this.#queue = answer;
    const { ticked, used } = await answer.finally(this.#reload);
    if (ticked || !used || !('allowed' in change)) return;
    this.#notTold.set(pathOf(cell), notToldAmong([await get<Client>(`/clients/${cell.app.id}`)]));
  }
}
