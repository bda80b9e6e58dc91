// Many specs rest on this check, so it must be able to fail.
import { expect, expectAccessible, test } from '../support/index.ts';

const document = (body) => `<html lang="en"><title>A page</title>${body}</html>`;
const faintIn = (scheme) =>
  `<style>@media (prefers-color-scheme: ${scheme}) { p { color: #eee } }</style><p>Some text</p>`;

test('the accessibility check finds faint text in either scheme, and a field without a label', async ({
  page,
}) => {
  for (const [body, fault] of [
    [faintIn('dark'), /in dark.*color-contrast/s],
    [faintIn('light'), /in light.*color-contrast/s],
    ['<input>', /label at input/],
  ]) {
    await page.setContent(document(body));
    await expect(expectAccessible(page)).rejects.toThrow(fault);
  }
});
