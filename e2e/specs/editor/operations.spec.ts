import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { expectAccessible, expectNoSidewaysScroll, freePort } from '../../support/index.ts';
import { binDir } from '../../support/programs.js';
import { button, card, expect, field, link, screens, sensor, test } from './household.ts';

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

test('the overview says that the database is damaged, and its command repairs that', async ({
  page,
  openEditor,
  sandbox,
}) => {
  const server = await openEditor('/menu');
  await server.stop();
  // Only in the index does the record's ID follow the client ID.
  const file = `${server.dir}/latchkey.db`;
  const content = await readFile(file, 'latin1');
  await writeFile(file, content.replaceAll(`sensor${sensor.id}`, `sensos${sensor.id}`), 'latin1');
  const damaged = sandbox.launch({ command: `${binDir}/latchkey`, args: [], env: server.env });
  await expect.poll(() => damaged.stderr()).toContain('the database is damaged');

  await page.reload();
  await link(page, 'The database is damaged').click();
  const backups = card(page, 'Backups');
  await expect(backups).toContainText('Nothing is lost');
  await expectNoSidewaysScroll(page);
  await expectAccessible(page);
  const command = field(backups, 'Stop the server, and run this command');
  const [, ...args] = (await command.innerText()).split(' ');
  await damaged.stop();
  expect((await server.run(...args)).status).toBe(0);
  await server.restart();
  await page.reload();
  await expect(backups).toContainText('A backup is made each day');
});
