// The second half of a double tap does nothing, whatever has come under the finger.
import type { Page } from '@playwright/test';
import { doubleTap, signIn, type Latchkey } from '../../support/index.ts';
import {
  authorizeURL,
  button,
  card,
  expect,
  maria,
  onEachScreen,
  password,
  photos,
  test,
  unfold,
  zoe,
} from './household.ts';

const games = { ...photos, id: undefined, name: 'Games', clientId: 'games' };

async function signInZoe(page: Page, server: Latchkey) {
  await page.goto(`${server.url}/login`);
  await signIn(page, 'zoe', password);
  await page.waitForURL(`${server.url}/`);
}

/** Makes the moment after a tap last, however slow the machine is. */
async function stopClock(page: Page) {
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
}

/** Collects the changes that the editor sends from now on. */
function changesSent(page: Page) {
  const sent: string[] = [];
  page.on('request', (request) => request.method() !== 'GET' && sent.push(request.url()));
  return sent;
}

onEachScreen(() => {
  test('a double tap on “Always” answers one request', async ({ page, openEditor, newPage }) => {
    const server = await openEditor('/menu', { clients: [photos, games] });
    const hers = await newPage();
    await signInZoe(hers, server);
    for (const { clientId, name } of [games, photos]) {
      await hers.goto(authorizeURL(server).replace('client_id=photos', `client_id=${clientId}`));
      await button(hers, `Ask for ${name}`).click();
      await expect(hers.getByText('You have asked')).toBeVisible();
    }
    await page.reload();
    const sent = changesSent(page);
    await stopClock(page);
    await doubleTap(button(page, 'Always').first(), 36);
    await expect(page.getByText(`${zoe.name} can use Games.`)).toBeVisible();
    await expect(button(page, 'Always')).toHaveCount(1);
    expect(sent).toHaveLength(1);

    await page.clock.resume();
    await button(page, 'Always').click();
    await expect(button(page, 'Always')).toHaveCount(0);
  });

  test('a double tap on “End” ends one session', async ({ page, openEditor, newPage }) => {
    const server = await openEditor(`/users/${zoe.id}`);
    for (let n = 0; n < 3; n++) await signInZoe(await newPage(), server);
    await page.reload();
    const ends = card(page, 'Where they are signed in').getByRole('button', { name: /^End / });
    const sent = changesSent(page);
    await stopClock(page);
    await doubleTap(ends.first());
    await expect(ends).toHaveCount(2);
    expect(sent).toHaveLength(1);
  });

  test('a double tap removes one chip', async ({ page, openEditor }) => {
    await openEditor(`/users/${zoe.id}`, {
      users: [maria, { ...zoe, role: ['one0', 'one1', 'one2'] }],
    });
    await unfold(page);
    await stopClock(page);
    await doubleTap(button(page, 'Remove one0'));
    await expect(page.getByRole('button', { name: /^Remove one/ })).toHaveCount(2);
  });

  test('holding Enter removes one chip and saves nothing', async ({ page, openEditor }) => {
    await openEditor(`/users/${zoe.id}`, {
      users: [maria, { ...zoe, role: ['one0', 'one1', 'one2'] }],
    });
    await unfold(page);
    const sent = changesSent(page);
    await button(page, 'Remove one0').focus();
    for (let n = 0; n < 5; n++) await page.keyboard.down('Enter');
    await expect(page.getByRole('button', { name: /^Remove one/ })).toHaveCount(2);
    await expect(button(page, 'Undo all')).toBeVisible();
    expect(sent).toEqual([]);
  });

  test('a dialog that opens under the finger takes no tap at that place', async ({
    page,
    openEditor,
  }) => {
    await openEditor(`/users/${zoe.id}`);
    await stopClock(page);
    await button(page, 'Delete person').click();
    const agree = button(page.getByRole('dialog'), 'Delete person');
    const box = (await agree.boundingBox())!;
    const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
    await page.evaluate(
      ([x, y]) => {
        document.documentElement.style.setProperty('--tap-x', `${x}px`);
        document.documentElement.style.setProperty('--tap-y', `${y}px`);
      },
      [x, y],
    );
    const sent = changesSent(page);
    await page.mouse.click(x, y);
    await expect(agree).toBeVisible();
    expect(sent).toEqual([]);
  });
});
