// A view stays on the screen until the next one's code has come, and a list until the next answer.
import { button, expect, field, heading, link, test, zoe } from './household.ts';

test('a list outlasts a failed refresh, but is not shown under another filter', async ({
  page,
  openEditor,
  browserProblems,
}) => {
  browserProblems.allow(/ERR_CONNECTION_(REFUSED|RESET)/);
  const server = await openEditor('/activity');
  const imported = link(page, 'Records imported');
  await expect(imported).toBeVisible();

  await server.stop();
  await button(page, 'Refresh').click();
  await expect(page.getByRole('alert')).toContainText('Latchkey did not answer');
  await expect(imported).toBeVisible();
  await button(page, 'Refusals').click();
  await expect(imported).toBeHidden();

  await server.restart();
  await button(page, 'Try again').click();
  await expect(page.getByText('Nothing of this kind is recorded')).toBeVisible();
});

test('a view that is being left takes no edit', async ({ page, openEditor }) => {
  await openEditor(`/users/${zoe.id}`);
  const name = await field(page, 'Name').elementHandle();
  let hold;
  const held = new Promise((resolve) => (hold = resolve));
  await page.route('**/ActivityPage-*.js', hold);
  await link(page, 'Activity').click();
  const code = await held;
  await name!.focus();
  await page.keyboard.type('lost');
  expect(await name!.inputValue()).toBe(zoe.name);
  await code.continue();
  await expect(heading(page)).toBeFocused();
});
