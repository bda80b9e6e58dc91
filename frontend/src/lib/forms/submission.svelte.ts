import { createContext } from 'svelte';
import { ApiError } from '../api';
import { wordsOf } from '../outcome';

/** The state of sending a form: under way, or refused and why. */
export class Submission {
  busy = $state(false);
  /** What is wrong with each field. */
  problems = $state<Record<string, string>>({});
  /** What went wrong that is no field's fault. */
  failure = $state('');

  async run(action: () => Promise<unknown>) {
    if (this.busy) return;
    [this.busy, this.problems, this.failure] = [true, {}, ''];
    try {
      await action();
    } catch (error) {
      if (error instanceof ApiError && error.code === 'invalid') this.problems = error.fields;
      else this.failure = wordsOf(error);
    } finally {
      this.busy = false;
    }
  }
}

/** A problem that the browser finds itself, shown as the server's are. */
export const problemAt = (field: string, message: string) =>
  new ApiError('invalid', message, { [field]: message });

/** How a field finds the submission of the form around it. */
export const [getSubmission, setSubmission] = createContext<() => Submission>();
