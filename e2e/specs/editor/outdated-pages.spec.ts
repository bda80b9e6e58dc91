// An action on a page that was left open gives no more access than that page showed.
import type { Page } from '@playwright/test';
import { signIn, type Latchkey } from '../../support/index.ts';
import {
  authorizeURL,
  button,
  expect,
  field,
  maria,
  password,
  photos,
  test,
  zoe,
} from './household.ts';

/** Saves a change as another tab would. */
async function put({ request }: Page, server: Latchkey, path: string, data: object) {
  const api = `${server.url}/panel/api`;
  const { csrf } = await (await request.get(`${api}/session`)).json();
  await expect(await request.put(api + path, { data, headers: { 'X-CSRF-Token': csrf } })).toBeOK();
}

const refusal = (page: Page) => page.getByText(/changed (after|since) you opened this page/);

/** Hours that are closed now in every time zone. */
const closed = () =>
  `${new Date(Date.now() + 3 * 86_400_000).toLocaleDateString('en', { weekday: 'short' })} 10:00-11:00`;

test('“Always” for an app is refused once the request is one for more time', async ({
  page,
  openEditor,
  newPage,
}) => {
  const server = await openEditor('/menu', { users: [maria, { ...zoe, hours: closed() }] });
  const hers = await newPage();
  await hers.goto(authorizeURL(server));
  await signIn(hers, 'zoe', password);
  await button(hers, 'Ask for Photos').click();
  await expect(hers.getByText('You have asked')).toBeVisible();
  await page.reload();
  await expect(page.getByText(`${zoe.name} asks for Photos`)).toBeVisible();

  await put(page, server, `/access/${zoe.id}/${photos.id}`, { allowed: true });
  await hers.reload();
  await button(hers, 'Ask for more time').click();
  await expect(hers.getByText('You have asked')).toBeVisible();

  await button(page, 'Always').click();
  await expect(refusal(page)).toBeVisible();
  await expect(page.getByText(`${zoe.name} asks for more time at Photos`)).toBeVisible();
  expect((await hers.reload()).status()).toBe(403);
});

test('a tick is refused once it would come with other hours', async ({ page, openEditor }) => {
  const server = await openEditor(`/users/${zoe.id}`, {
    users: [maria, { ...zoe, hours: closed() }],
  });
  const tick = field(page, `${zoe.name} at Photos`);
  await expect(tick).not.toBeChecked();
  await put(page, server, `/users/${zoe.id}`, { version: 0, hours: '' });
  await tick.click();
  await expect(refusal(page)).toBeVisible();
  await expect(tick).not.toBeChecked();
  await tick.click();
  await expect(page.getByText(`${zoe.name} now gets Photos.`)).toBeVisible();
});

test('“Only the people I tick” stays on if the required role has gone', async ({
  page,
  openEditor,
}) => {
  const server = await openEditor(`/clients/${photos.id}`, {
    clients: [{ ...photos, chosenUsersOnly: true }],
  });
  const only = page.getByRole('switch', { name: 'Only the people I tick' });
  await expect(only).toBeChecked();
  await put(page, server, `/clients/${photos.id}`, { version: 0, requiredRole: [] });
  await only.click();
  await expect(refusal(page)).toBeVisible();
  await expect(only).toBeChecked();
});

test('an invitation is refused if it would give an app that it showed unticked', async ({
  page,
  openEditor,
}) => {
  const server = await openEditor('/users/new');
  await field(page, 'Name').fill('Kim');
  await expect(field(page, 'Photos')).not.toBeChecked();
  await put(page, server, `/clients/${photos.id}`, { version: 0, requiredRole: [] });
  await button(page, 'Invite').click();
  await expect(refusal(page)).toBeVisible();
  await expect(field(page, 'Photos')).toBeChecked();
  await expect(field(page, 'Name')).toHaveValue('Kim');
});

test('“Only the apps I tick” ticks no app that the page showed unticked', async ({
  page,
  openEditor,
}) => {
  const server = await openEditor(`/users/${zoe.id}`);
  await expect(field(page, `${zoe.name} at Photos`)).not.toBeChecked();
  await put(page, server, `/clients/${photos.id}`, { version: 0, requiredRole: [] });
  const only = page.getByRole('switch', { name: 'Only the apps I tick' });
  await only.click();
  await expect(refusal(page)).toBeVisible();
  await expect(only).not.toBeChecked();
  await expect(field(page, `${zoe.name} at Photos`)).toBeChecked();
});
