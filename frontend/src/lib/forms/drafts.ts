import { session } from '../api';
import { same, type Values } from './merge';

export interface Draft<T> {
  base: T;
  values: T;
  version: number;
}

const secrets = ['password', 'clientSecret'];

/** Keeps one view's unsaved edit for this tab and admin, passwords and secrets aside. */
export function draftStore<T extends Values>() {
  const key = `draft ${session().id} ${location.pathname}`;
  return {
    read(): Draft<T> | undefined {
      try {
        return JSON.parse(sessionStorage.getItem(key) ?? '') as Draft<T>;
      } catch {
        return undefined;
      }
    },

    write({ base, values, version }: Draft<T>) {
      const kept: Values = { ...values };
      for (const field of secrets) if (field in kept) kept[field] = '';
      try {
        if (same(kept, base)) sessionStorage.removeItem(key);
        else sessionStorage.setItem(key, JSON.stringify({ base, values: kept, version }));
      } catch {
        // A browser that forbids storage still gets a working form.
      }
    },
  };
}
