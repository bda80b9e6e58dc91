import { mkdir } from 'node:fs/promises';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { expectAccessible, expectNoSidewaysScroll, freePort } from '../../support/index.ts';
import { button, card, expect, link, screens, test } from './household.ts';

test.use(screens.phone);

test('the overview sends a test alert, and says why one does not arrive', async ({
  page,
  openEditor,
}) => {
  const port = await freePort();
  await openEditor('/menu?field=alerts', { env: { ALERT_URL: `http://127.0.0.1:${port}/hush` } });
  const alerts = card(page, 'Alerts');
  await expect(alerts).toBeFocused();
  await button(page, 'Send a test').click();
  await expect(alerts.getByRole('alert')).toContainText('the connection was refused');

  const posts = [];
  const inbox = createServer(async (request, response) => {
    posts.push(await text(request));
    response.end();
  }).listen(port, '127.0.0.1');
  try {
    await button(page, 'Send a test').click();
    await expect(alerts.getByRole('alert')).toContainText('took the test');
    expect(posts).toContainEqual(expect.stringContaining('Alerts from Latchkey arrive here.'));
  } finally {
    inbox.close();
  }
  await expect(page.locator('body')).not.toContainText('hush');
});

test('the overview flags a failed backup and leads to its cause', async ({
  page,
  openEditor,
  sandbox,
}) => {
  const folder = sandbox.folder();
  for (const days of [0, 1]) {
    const date = new Date(Date.now() + days * 86_400_000).toISOString().slice(0, 10);
    await mkdir(`${folder}/latchkey-auto-${date}.backup`);
  }
  const server = await openEditor('/menu', { env: { BACKUP_DIR: folder, TZ: 'UTC' } });
  const backups = card(page, 'Backups');
  await expect(backups).toContainText('A copy belongs on another disk');
  await expect.poll(() => sandbox.log()).toContain('the daily backup failed');
  await page.goto(`${server.url}/panel/menu`);
  await link(page, 'Today’s backup failed').click();
  await expect(backups).toBeFocused();
  await expect(backups).toBeInViewport();
  await expect(backups).toContainText('The last try failed');
  await expectNoSidewaysScroll(page);
  await expectAccessible(page);
});
