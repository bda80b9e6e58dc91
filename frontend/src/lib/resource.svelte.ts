import { wordsOf } from './messages.svelte';

/** Data from the server. It is fetched again whenever state that `fetch` reads changes. For a component's script. */
export class Resource<T> {
  /** Stays while a newer one loads, or fails to. */
  data = $state.raw<T>();
  failure = $state('');
  #fetch: () => Promise<T>;
  #latest = 0;

  constructor(fetch: () => Promise<T>) {
    this.#fetch = fetch;
    $effect(() => void this.reload());
  }

  reload = async () => {
    const turn = ++this.#latest;
    try {
      const data = await this.#fetch();
      if (turn === this.#latest) [this.data, this.failure] = [data, ''];
    } catch (error) {
      if (turn === this.#latest) this.failure = wordsOf(error);
    }
  };
}
