// Each program here runs on text that was copied from the editor's page.
import { address, expect, freePort, mirrorApp, phone, signIn, test } from '../../../apps/index.ts';
import { addClient, copy, disable, field, fill, openEditor, openSection } from '../editor.ts';
import { anna, heading, owner, password, press } from '../household.ts';
import { nginxProxyManager, startProxy } from '../proxy-servers.ts';

export function pastedStory(proxies) {
  test('each proxy’s text protects a site, and disabling a relative shuts her out of all', async ({
    page: admin,
    newPage,
    sandbox,
    serve,
    startLatchkey,
  }) => {
    const upstream = `http://127.0.0.1:${await freePort()}`;
    await serve(upstream, mirrorApp().app);
    await openEditor(admin, await startLatchkey({ users: [owner, anna] }));

    const sites: string[] = [];
    for (const proxy of proxies) {
      const name = proxy.name.toLowerCase().replaceAll(' ', '-');
      const site = await address(name);
      await addClient(admin, 'Protected site', { Name: name, 'Site address': site });
      await press(admin, proxy.name);
      if (proxy === nginxProxyManager) {
        await expect(field(admin, 'The app’s address')).toBeHidden();
      } else {
        await fill(admin, { 'The app’s address': upstream });
        await expect(field(admin, `${proxy.name} configuration`)).toContainText(upstream);
      }
      const text = await copy(admin, `${proxy.name} configuration`);
      await startProxy(sandbox, proxy, Number(new URL(site).port), [{ site, text, app: upstream }]);
      sites.push(site);
    }

    const page = await newPage(phone);
    await page.goto(sites[0]);
    await signIn(page, 'anna', password);
    await expect(heading(page)).toHaveText('Hello, anna');
    for (const site of sites.slice(1)) {
      await page.goto(site);
      await expect(heading(page)).toHaveText('Hello, anna');
    }

    await expect(admin.getByText('It works.')).toBeVisible();
    await openSection(admin, 'Overview');
    await expect(admin.getByRole('heading', { name: 'Server' })).toBeVisible();
    await expect(admin.getByText('Paste the proxy text')).toHaveCount(0);

    await disable(admin, 'People', anna.name);
    for (const site of sites) {
      await page.goto(site);
      await expect(heading(page)).toHaveText('Sign in');
    }
  });
}
