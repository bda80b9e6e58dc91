import { expectNoSidewaysScroll } from '../../support/index.ts';
import { expect, field, heading, maria, inEachLayout, photos, test, zoe } from './household.ts';

const role = `בני-בית/${'x'.repeat(80)}`;
const long = { ...zoe, name: 'W'.repeat(100), username: `a+${'b'.repeat(252)}`, role: [role] };
const persian = { name: 'علی\u200cرضا & مامان!', username: 'ali', password: zoe.password };
const app = {
  ...photos,
  name: 'M'.repeat(100),
  clientId: `https://app.example/~${'c'.repeat(234)}`,
  requiredRole: [role],
};

inEachLayout(() => {
  test('the longest names, and those written from the right, fit every view', async ({
    page,
    openEditor,
  }) => {
    const server = await openEditor('/menu', { users: [maria, long, persian], clients: [app] });
    for (const view of [
      '/users',
      '/users/new',
      `/users/${long.id}`,
      '/clients',
      `/clients/${app.id}?field=requiredRole`,
      `/clients/${app.id}/connect?recipe=immich`,
      '/access',
      `/activity?user=${long.id}`,
    ]) {
      await page.goto(`${server.url}/panel${view}`, { waitUntil: 'networkidle' });
      await expect(heading(page)).toBeAttached();
      await expectNoSidewaysScroll(page);
    }

    await page.goto(`${server.url}/panel/users/${long.id}?field=role`);
    await field(page, 'Roles').fill('خانواده، дети.читать фото:смотреть');
    await field(page, 'Roles').press('Enter');
    await expect(
      page.locator('[data-field=role]').getByRole('button', { name: /^Remove/ }),
    ).toHaveText(
      [role, 'خانواده', 'дети.читать', 'фото:смотреть'].map((entry) => `Remove ${entry}`),
    );
  });
});
