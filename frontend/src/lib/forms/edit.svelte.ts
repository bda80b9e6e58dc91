import { untrack } from 'svelte';
import { ApiError } from '../api';
import { leaving } from '../navigation.svelte';
import type { Change } from '../ui/Changes.svelte';
import { draftStore } from './drafts';
import { changesBetween, merge, same, type Values } from './merge';
import { Submission } from './submission.svelte';

/** A record as the server has it. A new one has its blank values, and version 0. */
export interface Stored<T> {
  values: T;
  version: number;
}

/**
 * The edit of one record. It outlasts a reload or a sign-in, asks before it is left, and stays on
 * top of the stored record when that changes. For a component's script.
 */
export class Edit<T extends Values> extends Submission {
  values: T;
  /** Whether it began as a draft. */
  restored = $state(false);
  /** What someone else saved during this edit, if they did. */
  theirs = $state.raw<Change[]>();
  #base: Stored<T>;
  #drafts = draftStore<T>();

  constructor(stored: () => Stored<T>) {
    super();
    const draft = this.#drafts.read();
    const base = draft ? { values: draft.base, version: draft.version } : stored();
    this.#base = $state.raw(base);
    this.values = $state(structuredClone(draft?.values ?? base.values));
    this.restored = draft !== undefined;

    $effect.pre(() => {
      const latest = stored();
      untrack(() => this.#follow(latest));
    });
    $effect(() => this.#keepDraft());
    $effect(() => {
      leaving.work = this;
      return () => {
        if (leaving.work === this) leaving.work = undefined;
      };
    });
  }

  get dirty() {
    return !same(this.values, this.#base.values);
  }

  discard() {
    this.values = structuredClone(this.#base.values);
    [this.restored, this.theirs, this.problems, this.failure] = [false, undefined, {}, ''];
    this.#keepDraft();
  }

  /** Sends the edit of an existing record. False if someone else saved first; reload either way. */
  async save(send: (values: T, version: number) => Promise<unknown>): Promise<boolean> {
    const values = $state.snapshot(this.values) as T;
    try {
      await send(values, this.#base.version);
    } catch (error) {
      if (!(error instanceof ApiError) || error.code !== 'stale') throw error;
      this.theirs = [];
      return false;
    }
    this.#base = { values, version: this.#base.version };
    [this.restored, this.theirs] = [false, undefined];
    return true;
  }

  #follow(latest: Stored<T>) {
    const changes = changesBetween(this.#base.values, latest.values);
    if (this.dirty && changes.length > 0 && latest.version !== this.#base.version) {
      this.theirs = changes;
    }
    const mine = $state.snapshot(this.values) as T;
    this.values = structuredClone(merge(this.#base.values, mine, latest.values));
    this.#base = latest;
  }

  #keepDraft() {
    const { values: base, version } = this.#base;
    this.#drafts.write({ base, values: this.values, version });
  }
}
