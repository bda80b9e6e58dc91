import { wordsOf } from './outcome';

/** Data from the server. It is fetched again whenever state that `fetch` reads changes. For a component's script. */
export class Resource<T> {
  /** Stays while a newer one loads. After a failure it stays only if it answers the same request. */
  data = $state.raw<T>();
  failure = $state('');
  #fetch: () => Promise<T>;
  #latest = 0;
  #requestChanged = false;

  constructor(fetch: () => Promise<T>) {
    this.#fetch = fetch;
    $effect(() => {
      this.#requestChanged = true;
      void this.reload();
    });
  }

  reload = async () => {
    const turn = ++this.#latest;
    try {
      const data = await this.#fetch();
      if (turn !== this.#latest) return;
      [this.data, this.failure] = [data, ''];
      this.#requestChanged = false;
    } catch (error) {
      if (turn !== this.#latest) return;
      this.failure = wordsOf(error);
      if (this.#requestChanged) this.data = undefined;
    }
  };
}
