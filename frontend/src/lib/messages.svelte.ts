import type { NotToldApp } from './api';
import { wordsOf } from './outcome';

export interface Question {
  title: string;
  /** Outside text to look at closely, such as an address. */
  quote?: string;
  text: string;
  points?: string[];
  after?: string;
  /** For a question that shuts someone out. */
  notTold?: { apps: NotToldApp[]; whom: string };
  /** The words on the button that agrees. */
  action: string;
  cancel?: string;
  danger?: boolean;
  /** Runs on agreement. If it fails, the question stays open and says why. */
  run?: () => Promise<unknown>;
}

export type OpenQuestion = Question & { settle(agreed: boolean): void };

interface Toast {
  text: string;
  bad: boolean;
  undo?: () => Promise<unknown>;
}

class Messages {
  question = $state.raw<OpenQuestion>();
  toast = $state.raw<Toast>();
}

export const messages = new Messages();

export function confirm(question: Question): Promise<boolean> {
  messages.question?.settle(false);
  return new Promise((resolve) => {
    const open: OpenQuestion = {
      ...question,
      settle(agreed) {
        if (messages.question === open) messages.question = undefined;
        resolve(agreed);
      },
    };
    messages.question = open;
  });
}

let timer: ReturnType<typeof setTimeout> | undefined;

function show(toast: Toast) {
  messages.toast = toast;
  clearTimeout(timer);
  timer = setTimeout(() => (messages.toast = undefined), toast.bad || toast.undo ? 12_000 : 4000);
}

export const tell = (text: string, undo?: Toast['undo']) => show({ text, bad: false, undo });
export const complain = (text: string) => show({ text, bad: true });

/** Runs an action that has no form in which to show its failure. */
export async function attempt(action: () => Promise<unknown>) {
  try {
    await action();
  } catch (error) {
    complain(wordsOf(error));
  }
}
