// A guest never loses their date by accident.
import { agree, button, expect, field, heading, maria, test, zoe } from './household.ts';

test('a guest whose date is emptied or half typed is not invited unasked', async ({
  page,
  openEditor,
}) => {
  await openEditor('/users/new');
  await field(page, 'Name').fill('Kim');
  await button(page, 'Guest').click();
  const until = page.getByLabel(/^Until/);
  await until.press('Backspace');
  await until.press('Enter');
  await expect(until).toHaveAccessibleDescription(/^Use a date and a time/);

  await button(page, 'For a week').click();
  await until.clear();
  await button(page, 'Invite').click();
  await expect(page.getByRole('dialog')).toContainText('Kim would never end');
  await agree(page, 'Choose a date');
  await expect(heading(page)).toHaveText('Invite someone');

  await button(page, 'Invite').click();
  await button(page, 'Never expire').click();
  await expect(heading(page)).toHaveText('Kim');
});

test('emptying the date of a guest is asked about before it is saved', async ({
  page,
  openEditor,
}) => {
  const guest = { ...zoe, expiresAt: '2090-06-11T12:00:00Z' };
  const server = await openEditor(`/users/${zoe.id}`, { users: [maria, guest] });
  const stored = async () =>
    (await (await page.request.get(`${server.url}/panel/api/users/${zoe.id}`)).json()).expiresAt;
  await field(page, 'Expires').clear();
  await button(page, 'Save changes').click();
  await agree(page, 'Choose a date');
  expect(await stored()).toBe(guest.expiresAt);

  await button(page, 'Save changes').click();
  await agree(page, 'Never expire');
  await expect.poll(stored).toBeUndefined();
});
