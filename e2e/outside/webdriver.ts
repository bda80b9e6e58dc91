// The little of WebDriver that the specs need. The clients on npm reach Firefox only through geckodriver,
// which Debian lacks, or through BiDi, without the virtual authenticator.
import { expect } from '../support/index.ts';

/** Each command by its name in Marionette, with its path below a session in HTTP. All are POSTs. */
export const commandPaths = {
  Navigate: 'url',
  ExecuteScript: 'execute/sync',
  ElementClear: 'element/{id}/clear',
  ElementClick: 'element/{id}/click',
  ElementSendKeys: 'element/{id}/value',
};

type Command = keyof typeof commandPaths;

/** Sends a command to a session and gives its value. */
export type Send = (command: Command, parameters: Record<string, unknown>) => Promise<unknown>;

const elementKey = 'element-6066-11e4-a52e-4f735466cecf';

/** Runs in the page. Finds the visible button, link or field that has a name. */
function findControl(name: string) {
  const found = [...document.querySelectorAll<HTMLElement>('a, button, label')].find(
    (one) => one.checkVisibility() && one.innerText.trim() === name,
  );
  const control = found instanceof HTMLLabelElement ? found.control : found;
  if (!control || control.matches(':disabled')) throw new Error(`"${name}" is not offered.`);
  // WebDriver would scroll it to the edge, where the editor's bars cover it.
  control.scrollIntoView({ block: 'center', behavior: 'instant' });
  return control;
}

/** A browser's one tab. As in Playwright, each step waits until the page allows it. */
export class Tab {
  constructor(private send: Send) {}

  goto(url: string) {
    return this.send('Navigate', { url });
  }

  evaluate<Args extends unknown[], Result>(script: (...args: Args) => Result, ...args: Args) {
    const parameters = { script: `return (${script})(...arguments)`, args };
    return this.send('ExecuteScript', parameters) as Promise<Result>;
  }

  press(name: string) {
    return this.withControl(name, (id) => this.send('ElementClick', { id }));
  }

  fill(label: string, text: string) {
    return this.withControl(label, async (id) => {
      await this.send('ElementClear', { id });
      await this.send('ElementSendKeys', { id, text });
    });
  }

  /** The text that the page shows. */
  text() {
    return this.evaluate(() => document.body.innerText);
  }

  /** Waits for a text on a page whose address starts with `url`, and checks that the page fits the window. */
  expectPage(url: string, text: string) {
    return eventually(async () => {
      const seen = await this.evaluate(() => ({
        url: location.href,
        state: document.readyState,
        text: document.body.innerText,
        overflow: document.documentElement.scrollWidth - document.documentElement.clientWidth,
      }));
      expect(seen.text).toContain(text);
      expect(seen.url.slice(0, url.length)).toBe(url);
      expect(seen).toMatchObject({ state: 'complete', overflow: 0 });
    });
  }

  private withControl(name: string, act: (id: unknown) => Promise<unknown>) {
    return eventually(async () =>
      act(Reflect.get(await this.evaluate(findControl, name), elementKey)),
    );
  }
}

const eventually = (step: () => Promise<unknown>) =>
  expect(step).toPass({ timeout: 30_000, intervals: [100] });
