import { expectAccessible, expectNoSidewaysScroll, psql, signIn } from '../../support/index.ts';

import {
  authorizeURL,
  button,
  expect,
  field,
  heading,
  inEachLayout,
  link,
  listed,
  maria,
  photos,
  recipeBook,
  sensor,
  test,
  userToken,
  zoe,
} from './household.ts';

// As long as the rules allow, and with nowhere to break a line.
const long = {
  user: {
    ...zoe,
    name: 'W'.repeat(64),
    role: ['r'.repeat(100)],
    hours: '00:00-23:59, 23:59-00:01',
  },
  site: {
    ...photos,
    name: 'M'.repeat(64),
    requiredRole: ['grandparents.and.other.relatives.abroad'],
    levels: ['l'.repeat(100), 'admin'],
    protectedSite: `https://${'n'.repeat(60)}.example`,
    allowedRedirectURI: [`https://photos.example/${'p'.repeat(200)}`],
  },
};

inEachLayout(() => {
  test('every view fits the screen and passes axe, light and dark', async ({
    page,
    openEditor,
  }) => {
    test.slow();
    const server = await openEditor('/menu', {
      users: [maria, long.user],
      clients: [long.site, recipeBook, sensor],
    });
    await userToken(server, 'zoe');
    await fetch(authorizeURL(server, `${long.site.allowedRedirectURI[0]}/`));
    async function check(shown: string | RegExp) {
      await expect(page.getByText(shown).first()).toBeVisible();
      await expectNoSidewaysScroll(page);
      await expectAccessible(page);
    }
    async function open(view: string, shown: string | RegExp) {
      await page.goto(`${server.url}/panel${view}`);
      await check(shown);
    }

    await open('/menu', 'Needs attention');
    await open('/users', maria.name);
    await open('/clients', 'Garden sensor');
    await open('/clients/new', 'Something else');
    await open('/clients/new?kind=web', 'Who gets it?');
    await open('/clients/recipes/immich', 'I am its admin');
    await open(`/clients/${photos.id}?field=levels`, 'Only the people I tick');
    await open(`/clients/${photos.id}/connect?app=127.0.0.1:8080`, 'forward_auth');
    await open(
      `/clients/${recipeBook.id}/connect?recipe=immich&address=pics.example`,
      'Good to know',
    );
    await open(`/clients/${sensor.id}/connect`, 'curl');
    await open('/keys', 'RS256');
    await open('/sign-out-everyone', 'What ends');
    await open('/access', 'Lacks the role');
    await page.getByRole('button', { name: `${maria.name} at Recipe book` }).click();
    await button(page, 'After school and weekends').click();
    await check('By the clock in');
    await open('/activity', 'Records imported');
    await link(page, 'Refused: Redirect URI not registered').click();
    await check('Sent by the app');
    await page.goto(`${server.url}/panel/users/${zoe.id}`);
    await button(page, 'Make a recovery link').click();
    await check('scan this');
    await button(page, 'Delete person').click();
    await check('This cannot be undone');
    await page.goto(`${server.url}/panel/users/new`);
    await button(page, 'Invite').click();
    await check('Use 1 to 100 characters');
  });
});

test('a long role or name in the access table is cut short, not broken', async ({
  page,
  openEditor,
}) => {
  const apps = [1, 2, 3, 4, 5].map((n) => ({
    ...long.site,
    id: undefined,
    clientId: `app${n}`,
    protectedSite: '',
  }));
  await openEditor('/access', { users: [maria, long.user], clients: apps });
  for (const word of [long.site.requiredRole[0], long.site.name, long.user.name]) {
    const lines = await page
      .getByRole('table')
      .getByText(word)
      .first()
      .evaluate((element, word) => {
        const text = [...element.childNodes].find((node) => node.textContent.includes(word));
        const range = new Range();
        range.setStart(text, text.textContent.indexOf(word));
        range.setEnd(text, text.textContent.length);
        return new Set([...range.getClientRects()].map(({ top }) => top)).size;
      }, word);
    expect(lines, word).toBe(1);
  }
});

test('a missing view or record says so', async ({ page, openEditor }) => {
  const server = await openEditor('/no/such/view');
  await expect(heading(page)).toHaveText('Nothing here');
  await page.goto(`${server.url}/panel/users/${photos.id}`);
  await expect(page.getByRole('alert')).toContainText('There is no such record');
});

test('the demo warns on every view', async ({ page, startLatchkey }) => {
  const server = await startLatchkey({ args: ['--demo'] });
  await page.goto(`${server.url}/panel/menu`);
  await signIn(page, 'admin', /^ +admin +(\S+)/m.exec(server.stdout())![1]);
  for (const name of ['People', 'Invite someone', 'Apps', 'Access', 'Activity', 'Overview']) {
    await link(page, name).click();
    await expect(heading(page)).toBeFocused();
    await expect(page.getByText('Edits are lost when the server shuts down')).toBeVisible();
  }
});

test('the first view is at most 120 KB as it travels', async ({ page, openEditor, newPage }) => {
  const server = await openEditor('/menu');
  const uncached = await newPage({ storageState: await page.context().storageState() });
  await uncached.goto(`${server.url}/panel/menu`);
  await expect(uncached.getByText('The last 30 days')).toBeVisible();

  const sizes = await uncached.evaluate(() =>
    ['navigation', 'resource']
      .flatMap((type) => performance.getEntriesByType(type))
      .map((entry) => (entry as PerformanceResourceTiming).transferSize),
  );
  const total = sizes.reduce((sum, size) => sum + size);
  console.log(`The first view is ${total} bytes in ${sizes.length} requests.`);
  expect(sizes).not.toContain(0);
  expect(total).toBeLessThanOrEqual(120_000);
});

test('of 5,000 users a list draws one page, and searches them all', async ({
  page,
  openEditor,
}) => {
  const server = await openEditor('/menu', { users: [maria], database: 'postgres' });
  // An import would spend minutes on hashing their passwords.
  psql(
    server.env.DATABASE_URL!,
    `INSERT INTO lk_users (id, number, name, username, username_lower, password_hash, role,
       login_disabled, expires_at, last_login, created_at, updated_at, version, epoch)
     SELECT gen_random_uuid(), n + 1, 'Guest ' || n, 'guest' || n, 'guest' || n, '', 'api.read',
       false, 0, 0, 0, 0, 0, 0 FROM generate_series(1, 4999) n`,
  );
  await link(page, 'People').click();
  await expect(page.getByText('1–50 of 5,000')).toBeVisible();
  await expect(listed(page, 'person')).toHaveCount(50);
  await button(page, 'Next').click();
  await expect(listed(page, 'person').first()).toHaveText('Guest 51');
  await link(page, 'Guest 99').click();
  await link(page, 'Back').click();
  await expect(link(page, 'Guest 99')).toBeInViewport();
  await button(page, 'Number').click();
  await button(page, 'Number').click();
  await expect(listed(page, 'person').first()).toHaveText('Guest 4999');
  await field(page, 'Search people').fill('LINDQ');
  await expect(listed(page, 'person')).toHaveText([maria.name]);

  await link(page, 'Access').click();
  await expect(page.getByText('1–25 of 5,000')).toBeVisible();
  await field(page, 'Search people').fill('guest4321');
  await expect(page.getByRole('rowheader')).toHaveText([/Guest 4321/]);

  await page.goto(`${server.url}/panel/clients/${photos.id}`);
  await expect(page.getByText('1–10 of 5,000')).toBeVisible();
  await field(page, 'Search people').fill('guest4321');
  await page.getByRole('checkbox', { name: 'Guest 4321 at Photos' }).check();
  await expect(page.getByText('Guest 4321 now gets Photos')).toBeVisible();
});
