import { signIn, virtualAuthenticator } from '../../support/index.ts';
import {
  agree,
  button,
  card,
  copied,
  expect,
  field,
  heading,
  isLive,
  link,
  listed,
  maria,
  onEachScreen,
  password,
  paste,
  photos,
  save,
  test,
  unfold,
  userToken,
  zoe,
} from './household.ts';

onEachScreen(() => {
  test('a user is created, found, edited, disabled and deleted', async ({ page, openEditor }) => {
    const server = await openEditor('/menu');
    await link(page, 'People').click();
    await link(page, 'Invite someone').click();
    await field(page, 'Name').fill('Uncle Bo');
    await expect(field(page, 'Username')).toHaveValue('uncle.bo');
    await field(page, 'Username').fill('ZOE');
    await unfold(page);
    await field(page, 'Password').fill(password);
    await paste(page, 'Roles', 'garden, api.write,\ncinema');
    await button(page, 'Add family').click();
    await button(page, 'Invite').click();

    await expect(field(page, 'Username')).toBeFocused();
    await expect(field(page, 'Username')).toHaveAccessibleDescription(
      /Zoë O’Neill already has this/,
    );
    await expect(field(page, 'Password')).toHaveValue(password);
    await field(page, 'Username').fill('bo');
    await button(page, 'Invite').click();
    await expect(heading(page)).toHaveText('Uncle Bo');
    await unfold(page);
    await expect(field(page, 'Username')).not.toBeEditable();
    await expect(field(page, 'Number')).not.toBeEditable();
    const { access_token } = await userToken(server, 'bo');
    expect(await isLive(server, access_token)).toBe(true);

    await button(page, 'Remove cinema').click();
    await field(page, 'Roles').fill('typed.without.enter');
    await page.getByRole('switch', { name: 'Disabled' }).check();
    await save(page);
    expect(await isLive(server, access_token)).toBe(false);
    await page.reload();
    await unfold(page);
    await expect(page.getByRole('button', { name: /^Remove / })).toHaveText(
      ['api.read', 'user.password', 'garden', 'api.write', 'family', 'typed.without.enter'].map(
        (role) => `Remove ${role}`,
      ),
    );

    await link(page, 'Back').click();
    await expect(listed(page, 'person')).toHaveText([maria.name, 'Uncle Bo', zoe.name]);
    await field(page, 'Sort by').selectOption('By number');
    await expect(listed(page, 'person')).toHaveText([maria.name, zoe.name, 'Uncle Bo']);
    await field(page, 'State').selectOption('Disabled');
    await expect(listed(page, 'person')).toHaveText(['Uncle Bo']);
    await field(page, 'State').selectOption('Any state');
    await field(page, 'Search people').fill('garden');
    await link(page, 'Uncle Bo').click();
    await expect(heading(page)).toHaveText('Uncle Bo');
    await page.goBack();
    await expect(listed(page, 'person')).toHaveText(['Uncle Bo']);
    await page.reload();
    await expect(field(page, 'Search people')).toHaveValue('garden');

    await link(page, 'Uncle Bo').click();
    await button(page, 'Delete person').click();
    await expect(page.getByRole('dialog')).toContainText('their record, roles and password');
    await agree(page, 'Delete person');
    await expect(listed(page, 'person')).toHaveText([maria.name, zoe.name]);

    await link(page, 'Invite someone').click();
    await expect(field(page, 'Number')).toHaveValue('4');
    await field(page, 'Name').fill('Another Bo');
    await field(page, 'Username').fill('Bo');
    await button(page, 'Invite').click();
    await expect(page.getByRole('dialog')).toContainText('Apps may take the newcomer for them');
    await agree(page, 'Create anyway');
    await expect(heading(page)).toHaveText('Another Bo');
  });

  test('a guest is invited by a link that can be copied, shared, replaced and withdrawn', async ({
    page,
    openEditor,
  }) => {
    await page.addInitScript(() => {
      navigator.share = async (data) => sessionStorage.setItem('shared', data!.url!);
    });
    await openEditor('/users/new');
    await field(page, 'Name').fill('Tom');
    await button(page, 'Guest').click();
    const until = page.getByLabel(/^Until /);
    const chosenEnd = async (choice: string) => {
      await button(page, choice).click();
      await expect(until).toHaveValue(/T23:59$/);
      return new Date(await until.inputValue());
    };
    expect((await chosenEnd('For the weekend')).getDay()).toBe(0);
    const days = ((await chosenEnd('For a week')).getTime() - Date.now()) / 86_400_000;
    expect(Math.abs(days - 7.5)).toBeLessThan(0.6);
    await button(page, 'Invite').click();

    await expect(page.getByRole('img', { name: 'QR code of the link' })).toBeVisible();
    await expect(page.getByText('opens only on the server’s own machine')).toBeVisible();
    const first = await copied(page, 'One-time link');
    const works = async (url: string) => (await (await fetch(url)).text()).includes('Tom');
    expect(await works(first)).toBe(true);
    await button(page, 'Share link').click();
    expect(await page.evaluate(() => sessionStorage.getItem('shared'))).toBe(first);

    await page.reload();
    await expect(page.getByText('It cannot be shown again')).toBeVisible();
    await button(page, 'New link').click();
    await agree(page, 'Replace link');
    const second = await field(page, 'One-time link').innerText();
    expect([await works(first), await works(second)]).toEqual([false, true]);

    await button(page, 'Withdraw link').click();
    await expect(page.getByText('No way in')).toBeVisible();
    expect(await works(second)).toBe(false);
    await link(page, 'Overview').click();
    await link(page, 'Tom cannot sign in').click();
    await expect(card(page, 'How they sign in')).toBeFocused();
  });

  test('a user’s browsers and apps are ended, and their password is set', async ({
    page,
    openEditor,
    newPage,
  }) => {
    const server = await openEditor('/users');
    const hers = await newPage({
      userAgent: 'Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0',
    });
    await hers.goto(`${server.url}/login`);
    await signIn(hers, 'zoe', password);
    await hers.waitForURL(`${server.url}/`);
    const { access_token } = await userToken(server, 'zoe');

    await link(page, zoe.name).click();
    await button(page, 'End Firefox on Linux').click();
    await expect(button(page, 'End Firefox on Linux')).toBeHidden();
    expect((await hers.request.get(`${server.url}/secure`)).status()).toBe(401);
    expect(await isLive(server, access_token)).toBe(true);
    await button(page, 'End Recipe book').click();
    await agree(page, 'Sign out');
    await expect(page.getByText('Nowhere that Latchkey knows of')).toBeVisible();
    expect(await isLive(server, access_token)).toBe(false);

    await button(page, 'Set a password').click();
    await expect(page.getByRole('dialog')).not.toContainText('stolen');
    await field(page, 'New password').fill('short');
    await button(page, 'Set password').click();
    await expect(field(page, 'New password')).toHaveAccessibleDescription(/^Use at least 8/);
    await field(page, 'New password').fill('a longer password');
    await agree(page, 'Set password');
    const renewed = await userToken(server, 'zoe', 'a longer password');
    expect(renewed.status).toBe(200);

    await page.reload();
    await button(page, 'Sign out everywhere').click();
    await agree(page, 'Sign out everywhere');
    expect(await isLive(server, renewed.access_token)).toBe(false);
  });

  test('the last admin is told why they cannot go', async ({ page, openEditor }) => {
    await openEditor(`/users/${maria.id}`);
    await unfold(page);
    await button(page, 'Remove user.admin').click();
    await button(page, 'For a week').click();
    await page.getByRole('switch', { name: 'Disabled' }).check();
    await button(page, 'Save changes').click();
    for (const label of ['Roles', 'Expires', 'Disabled']) {
      await expect(field(page, label)).toHaveAccessibleDescription(/is the last working admin/);
    }
    await button(page, 'Undo all').click();
    await agree(page, 'Undo all');
    await expect(button(page, 'Remove user.admin')).toBeVisible();
    await expect(field(page, 'Expires')).toHaveValue('');

    await button(page, 'Delete person').click();
    await expect(page.getByText('last working admin and cannot be deleted')).toBeVisible();
    await expect(page.getByRole('dialog')).toBeHidden();
  });

  test('a user is created by keyboard alone', async ({ page, openEditor }) => {
    const server = await openEditor('/menu');
    async function tabTo(target: ReturnType<typeof link>) {
      await expect(target).toBeVisible();
      for (let presses = 0; presses < 40; presses++) {
        if (await target.evaluate((element) => element === document.activeElement)) return;
        await page.keyboard.press('Tab');
      }
      throw new Error(`The Tab key never reaches ${target}.`);
    }
    for (const name of ['People', 'Invite someone']) {
      await tabTo(link(page, name));
      await page.keyboard.press('Enter');
      await expect(heading(page)).toHaveText(name);
      await expect(heading(page)).toBeFocused();
    }
    await tabTo(field(page, 'Name'));
    await page.keyboard.type('Kim');
    await tabTo(page.getByText('More settings'));
    await page.keyboard.press('Enter');
    const typed = { Password: password, Roles: 'cinema\n' };
    for (const [label, text] of Object.entries(typed)) {
      await tabTo(field(page, label));
      await page.keyboard.type(text);
    }
    await tabTo(button(page, 'Invite'));
    await page.keyboard.press('Enter');

    await expect(heading(page)).toHaveText('Kim');
    await unfold(page);
    await expect(button(page, 'Remove cinema')).toBeVisible();
    expect((await userToken(server, 'kim')).status).toBe(200);
  });
});

test('a half-typed expiry is refused, not taken for never', async ({ page, openEditor }) => {
  await openEditor(`/users/${zoe.id}`);
  await field(page, 'Expires').pressSequentially('0704');
  await button(page, 'Save changes').click();
  await expect(field(page, 'Expires')).toHaveAccessibleDescription(/^Use a date and a time/);
});

test('the weekend ends on Sunday night, on a Sunday too, and says when', async ({
  page,
  openEditor,
}) => {
  await openEditor(`/users/${zoe.id}`);
  for (const [today, end, words] of [
    ['2030-06-07', '2030-06-09', /Sunday, June 9 at 11:59\sPM/],
    ['2030-06-08', '2030-06-09', /Sunday, June 9 at 11:59\sPM/],
    ['2030-06-09', '2030-06-09', /Sunday, June 9 at 11:59\sPM/],
    ['2030-06-10', '2030-06-16', /Sunday, June 16 at 11:59\sPM/],
  ] as const) {
    await page.clock.setFixedTime(`${today}T18:00`);
    await button(page, 'For the weekend').click();
    await expect(field(page, 'Expires')).toHaveValue(`${end}T23:59`);
    await expect(field(page, 'Expires')).toHaveAccessibleDescription(words);
    await button(page, 'Never').click();
  }
});

test('a username is suggested in ASCII and free, until one is typed', async ({
  page,
  openEditor,
}) => {
  await openEditor('/users/new');
  const suggested = { Zoë: 'zoe2', 'Søren O’Neill': 'soren.oneill', 奶奶: 'person' };
  for (const [name, username] of Object.entries(suggested)) {
    await field(page, 'Name').fill(name);
    await expect(field(page, 'Username')).toHaveValue(username);
  }
  await field(page, 'Username').fill('nainai');
  await field(page, 'Name').fill('Grandma');
  await expect(field(page, 'Username')).toHaveValue('nainai');
});

test('a role that is likely a slip is asked about before it is saved', async ({
  page,
  openEditor,
}) => {
  const server = await openEditor(`/users/${zoe.id}?field=role`);
  const roles = page.getByRole('button', { name: /^Remove / });
  await field(page, 'Roles').fill('Family');
  await button(page, 'Save changes').click();
  await expect(page.getByRole('alert')).toContainText('“family” is in use');
  await button(page, 'Use family').click();
  await field(page, 'Roles').pressSequentially('Adults only\n');
  await button(page, 'Use Adults_only').click();
  await field(page, 'Roles').pressSequentially('a.read a.write,API.read\n');
  await button(page, 'Keep API.read').click();
  await save(page);
  await page.reload();
  await expect(roles).toHaveText(
    [...zoe.role, 'family', 'Adults_only', 'a.read', 'a.write', 'API.read'].map(
      (role) => `Remove ${role}`,
    ),
  );

  await page.goto(`${server.url}/panel/clients/${photos.id}?field=requiredRole`);
  await field(page, 'Required roles').fill('adults only');
  await button(page, 'Save changes').click();
  await button(page, 'Use adults_only').click();
  await expect(button(page, 'Use Adults_only')).toBeVisible();
  await expect(button(page, 'Undo all')).toBeVisible();
});

test('an admin who is not the last is asked before shutting themself out', async ({
  page,
  openEditor,
}) => {
  await openEditor(`/users/${maria.id}`, { users: [maria, { ...zoe, role: ['user.admin'] }] });
  await page.getByRole('switch', { name: 'Disabled' }).check();
  await button(page, 'Save changes').click();
  await agree(page, 'Shut me out');
  await page.waitForURL(/\/login/);
});

test('setting a password warns that a thief’s passkey would stay', async ({ page, openEditor }) => {
  const server = await openEditor('/menu');
  await virtualAuthenticator(page);
  await page.goto(server.url);
  await link(page, 'Add passkeys').click();
  await button(page, 'Add a passkey').click();
  await expect(link(page, 'Manage passkeys')).toBeVisible();
  await page.goto(`${server.url}/panel/users/${maria.id}`);
  await button(page, 'Set a password').click();
  await expect(page.getByRole('dialog')).toContainText('stolen, use “Lost phone” instead');
});

test('markup in a user agent stays text', async ({ page, openEditor, newPage }) => {
  const server = await openEditor('/users');
  const hers = await newPage({ userAgent: '<b><img src=x>Evil/1.0 (X11; Linux x86_64)' });
  await hers.goto(`${server.url}/login`);
  await signIn(hers, 'zoe', password);
  await hers.waitForURL(`${server.url}/`);

  await link(page, zoe.name).click();
  const device = '<b><img src=x>Evil on Linux';
  await expect(card(page, 'Where they are signed in')).toContainText(device);
  await expect(page.locator('img[src=x], b')).toHaveCount(0);
  await button(page, `End ${device}`).click();
  await expect(page.getByText(`${device} is signed out.`)).toBeVisible();
  await expect(page.locator('img[src=x], b')).toHaveCount(0);
});
