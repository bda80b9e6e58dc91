import { signIn } from '../../support/index.ts';
import {
  agree,
  button,
  enter,
  expect,
  field,
  heading,
  link,
  maria,
  onEachScreen,
  password,
  save,
  test,
  unfold,
  zoe,
} from './household.ts';

const jonas = { name: 'Jonas', username: 'jonas', role: ['user.admin'], password };

onEachScreen(() => {
  test('leaving an unsaved edit asks first: by a link, by Back and by closing', async ({
    page,
    openEditor,
  }) => {
    await openEditor('/users');
    // The detour leaves an entry ahead in the history, which undoing Back must not count.
    await link(page, maria.name).click();
    await expect(heading(page)).toHaveText(maria.name);
    await page.goBack();
    await link(page, zoe.name).click();
    await field(page, 'Name').fill('Zoë N');

    for (const leave of [
      () => link(page, 'Apps').click(),
      () => page.evaluate(() => history.back()),
    ]) {
      await leave();
      await agree(page, 'Keep editing');
      await expect(page).toHaveURL(new RegExp(`/users/${zoe.id}$`));
      await expect(field(page, 'Name')).toHaveValue('Zoë N');
    }
    const asked = page.waitForEvent('dialog');
    await page.close({ runBeforeUnload: true });
    expect((await asked).type()).toBe('beforeunload');
    await (await asked).dismiss();

    await link(page, 'People').click();
    await agree(page, 'Discard changes');
    await link(page, zoe.name).click();
    await expect(field(page, 'Name')).toHaveValue(zoe.name);
  });

  test('an edit outlasts the end of the session, but its password does not', async ({
    page,
    openEditor,
  }) => {
    await openEditor('/users/new');
    await field(page, 'Name').fill('Uncle Bo');
    await field(page, 'Username').fill('bo');
    await unfold(page);
    await field(page, 'Password').fill('not to be stored');
    await field(page, 'Roles').fill('garden');
    await page.context().clearCookies();
    await button(page, 'Invite').click();

    await page.waitForURL(/\/login/);
    const stored = await page.evaluate(() =>
      JSON.stringify([{ ...sessionStorage }, { ...localStorage }]),
    );
    expect(stored).toContain('Uncle Bo');
    expect(stored).not.toContain('not to be stored');
    await signIn(page, 'maria', password);
    await expect(page.getByText('Your unsaved changes are back')).toBeVisible();
    await expect(field(page, 'Password')).toHaveValue('');
    await button(page, 'Invite').click();
    await expect(heading(page)).toHaveText('Uncle Bo');
    await unfold(page);
    await expect(button(page, 'Remove garden')).toBeVisible();
    expect(await page.evaluate(() => sessionStorage.length)).toBe(0);
  });

  test('the second of two admins is told, and overwrites nothing', async ({
    page,
    openEditor,
    newPage,
  }) => {
    const server = await openEditor(`/users/${zoe.id}?field=role`, { users: [maria, zoe, jonas] });
    await field(page, 'Roles').fill('cinema');
    const his = await newPage();
    await enter(his, server, `/users/${zoe.id}?field=role`, 'jonas');
    await field(his, 'Name').fill('Zoë Baker');
    await button(his, 'Remove api.read').click();
    await save(his);

    await button(page, 'Save changes').click();
    const notice = page.getByRole('alert');
    await expect(notice).toContainText('Someone else saved this');
    await expect(notice).toContainText('After Zoë Baker');
    await expect(notice).toBeInViewport();
    const roles = (of: typeof page) => of.getByRole('button', { name: /^Remove / });
    await his.reload();
    await expect(roles(his)).toHaveText(['Remove user.password']);

    await save(page);
    await his.reload();
    await expect(field(his, 'Name')).toHaveValue('Zoë Baker');
    await expect(roles(his)).toHaveText(['Remove user.password', 'Remove cinema']);
  });
});

test('an edit is kept while the server is away, and saved when it is back', async ({
  page,
  openEditor,
  browserProblems,
}) => {
  browserProblems.allow(/ERR_CONNECTION_(REFUSED|RESET)/);
  const server = await openEditor(`/users/${zoe.id}`);
  await field(page, 'Name').fill('Zoë Baker');
  await server.stop();
  await button(page, 'Save changes').click();
  await expect(page.getByRole('alert')).toContainText('Latchkey did not answer');

  await server.restart();
  await save(page);
  await expect(heading(page)).toHaveText('Zoë Baker');
});

test('an edit is saved after signing in afresh in another tab', async ({ page, openEditor }) => {
  const server = await openEditor(`/users/${zoe.id}`);
  await field(page, 'Name').fill('Zoë Baker');
  await page.context().clearCookies();
  await enter(await page.context().newPage(), server, '/menu');
  await save(page);
  await expect(heading(page)).toHaveText('Zoë Baker');
});

test('one admin’s draft is not shown to the next who signs in', async ({ page, openEditor }) => {
  await openEditor(`/users/${zoe.id}`, { users: [maria, zoe, jonas] });
  await field(page, 'Name').fill('Zoë Baker');
  await page.context().clearCookies();
  await button(page, 'Save changes').click();
  await page.waitForURL(/\/login/);
  await signIn(page, 'jonas', password);
  await expect(field(page, 'Name')).toHaveValue(zoe.name);
});
