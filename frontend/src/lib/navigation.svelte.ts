import { confirm, messages } from './messages.svelte';

class Visit {
  /** Counts arrivals at a view. */
  count = $state(0);
  /** The path below /panel. */
  path = $state('');
  previousPath = '';
  /** True from leaving a view until the next one's code has come. */
  underWay = $state(false);
  /** The record that the path names. Not reactive: a view that is leaving keeps its own. */
  id = '';
  /** True while a view whose job is done hands over to the next, which shows its last toast. */
  movingOn = false;
  /** Set by the routes. */
  navigate?: (path: string, search: Record<string, string>) => Promise<void>;

  arrive(path: string, id: string) {
    this.id = encodeURIComponent(id);
    [this.previousPath, this.path] = [this.path, path];
    this.count++;
    // A toast belongs to the view that it was shown in.
    if (!this.movingOn) messages.toast = undefined;
    this.underWay = false;
  }
}

export const visit = new Visit();

/** Moves on from a view whose job is done, so that Back does not return to it. */
export async function moveOn(path: string, search: Record<string, string> = {}) {
  leaving.work?.discard();
  visit.movingOn = true;
  await visit.navigate?.(path, search).finally(() => (visit.movingOn = false));
}

interface Work {
  readonly dirty: boolean;
  discard(): void;
}

/** Guards the unsaved work of the current view. */
export const leaving = {
  work: undefined as Work | undefined,

  losesWork: (): boolean => leaving.work?.dirty ?? false,

  async ask(): Promise<boolean> {
    if (!leaving.losesWork()) return true;
    const sure = await confirm({
      title: 'Leave without saving?',
      text: 'Your changes on this page would be lost.',
      action: 'Discard changes',
      cancel: 'Keep editing',
      danger: true,
    });
    if (sure) leaving.work?.discard();
    return sure;
  },

  /** Leaves the editor unasked. A draft stays for when the admin is back. */
  to(url: string): Promise<never> {
    leaving.work = undefined;
    location.replace(url);
    return new Promise(() => {});
  },
};
