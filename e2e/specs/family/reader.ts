// Someone who reads the pages in one language, on a small phone.
import { readFileSync } from 'node:fs';
import { expect, expectAccessible, expectNoSidewaysScroll, heading } from './household.ts';

const wordsOf = (text) => text.toLowerCase().match(/\p{Script=Latin}{2,}/gu) ?? [];

/** `given` is all text that is the household's or the machine's, and so is in no language file. */
export function reader(tag, given) {
  const file = new URL(`../../../backend/internal/i18n/languages/${tag}.json`, import.meta.url);
  const messages = JSON.parse(readFileSync(file, 'utf8'));
  const texts = Object.values(messages).flatMap((one) => (one.other ? Object.values(one) : one));
  const known = new Set(wordsOf(`${texts.join(' ').replace(/\{\w+\}/g, '')} ${given}`));

  const pattern = (id) => messages[id].replace(/[.?()+*]/g, '\\$&').replace(/\{\w+\}/g, '.+');
  /** Matches a whole text that is these messages, with any values. */
  const says = (...ids) => new RegExp(`^\\s*${ids.map(pattern).join(' ')}\\s*$`);

  /** Waits for the page that holds this message, and holds it to what a phone and this reader need. */
  async function check(page, id) {
    const message = page.getByRole('main').getByText(new RegExp(pattern(id)));
    await expect(message.first()).toBeVisible();
    await page.waitForLoadState();
    await expect(heading(page)).toHaveCount(1);
    await expect(page.locator('html')).toHaveAttribute('lang', tag);
    await expect(page.locator('html')).toHaveAttribute('dir', messages['language.direction']);
    const text = await page.evaluate(textOfPage);
    expect(text).not.toMatch(/[{}]/);
    expect(
      wordsOf(text).filter((word) => !known.has(word)),
      `words of another language at ${id}`,
    ).toEqual([]);
    await expectNoSidewaysScroll(page);
    expect(await page.evaluate(smallControls), `controls too small at ${id}`).toEqual([]);
    await expectAccessible(page, tag === 'en' ? ['dark', 'light'] : ['light']);
  }

  const field = (page, id) => page.getByLabel(says(id));
  const press = (page, ...ids) => page.getByRole('button', { name: says(...ids) }).click();
  return {
    says,
    check,
    field,
    press,
    follow: (page, ...ids) => page.getByRole('link', { name: says(...ids) }).click(),
    async signIn(page, username, password) {
      await field(page, 'common.username').fill(username);
      await field(page, 'common.password').fill(password);
      await press(page, 'common.sign_in');
    },
  };
}

/** All that is shown, hidden, or kept for a script to show, but for codes and what is marked as another language. */
function textOfPage() {
  const copy = document.documentElement.cloneNode(true);
  for (const other of copy.querySelectorAll('body [lang], .detail, .user-code')) other.remove();
  const attributes = ['alt', 'data-show', 'data-hide', 'data-failed', 'data-offline'];
  return [...copy.querySelectorAll('*')]
    .flatMap((element) => [
      ...attributes.map((name) => element.getAttribute(name)),
      ...[...element.childNodes].map((node) => node.nodeValue),
    ])
    .join(' ');
}

function smallControls() {
  return [...document.querySelectorAll('a, button, input, select, summary')]
    .filter((control) => control.checkVisibility())
    .flatMap((control) => {
      const { width, height } = (control.closest('label') ?? control).getBoundingClientRect();
      // An iPhone zooms in on a field whose text is below 16 px.
      const typed = control.matches('input:not([type=checkbox]), select');
      const zooms = typed && parseFloat(getComputedStyle(control).fontSize) < 16;
      return Math.min(width, height) < 44 || zooms ? [control.outerHTML] : [];
    });
}
