import type { Page } from '@playwright/test';
import { button, expect, field, follow, photos, save, screens, test } from './household.ts';
import { expectPresentable } from './signed-in.ts';

test.use(screens.phone);

const icons = (page: Page) => page.locator('main img');

/** A noisy photo of 12 megapixels, red above and blue below. */
async function photo(page: Page, type: string) {
  const url = await page.evaluate((type) => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 4000, height: 3000 });
    const pixels = new ImageData(4000, 3000);
    const view = new Uint32Array(pixels.data.buffer);
    for (let i = 0; i < view.length; i++) {
      view[i] = (i < view.length / 2 ? 0xff0000ff : 0xffff0000) | ((Math.random() * 16) << 8);
    }
    canvas.getContext('2d').putImageData(pixels, 0, 0);
    return canvas.toDataURL(type, 0.95);
  }, type);
  return Buffer.from(url.split(',')[1], 'base64');
}

/** With the EXIF of a phone that was held upright: the first row belongs on the right. */
function turned(jpeg: Buffer) {
  const exif = 'ffe100224578696600004d4d002a00000008000101120003000000010006000000000000';
  return Buffer.concat([jpeg.subarray(0, 2), Buffer.from(exif, 'hex'), jpeg.subarray(2)]);
}

async function upload(page: Page, buffer: Buffer) {
  const chooser = page.waitForEvent('filechooser');
  await button(page, 'Upload a picture').click();
  await (await chooser).setFiles({ name: 'icon.png', mimeType: 'image/png', buffer });
}

test('a recipe brings an icon and a description, and another icon can be chosen', async ({
  page,
  openEditor,
}) => {
  await openEditor('/clients/new');
  await expect(icons(page).nth(25)).toBeAttached();
  await icons(page).evaluateAll((all: HTMLImageElement[]) =>
    Promise.all(all.map((i) => i.decode())),
  );
  await follow(page, 'Jellyfin');
  await field(page, 'Jellyfin’s address').fill('films.example');
  await button(page, 'Add app').click();
  await expect(icons(page)).toHaveAttribute('src', '/icons/jellyfin.svg');
  await follow(page, 'Settings');
  await expect(field(page, 'Description')).toHaveValue('Films and series');
  await field(page, 'Icon').selectOption('Films');
  await save(page);
  await expectPresentable(page);
  await follow(page, 'Apps');
  await expect(icons(page)).toHaveAttribute('src', '/icons/films.svg');
  await expect(page.getByText('Films and series')).toBeVisible();
});

test('a phone’s photo becomes an upright icon, which a bad file leaves alone', async ({
  page,
  openEditor,
}) => {
  await openEditor(`/clients/${photos.id}`);
  await field(page, 'Description').fill('Not saved yet');
  const jpeg = await photo(page, 'image/jpeg');
  expect(jpeg.length).toBeGreaterThan(1 << 20);
  await upload(page, turned(jpeg));
  const icon = icons(page).first();
  await expect(icon).toHaveAttribute('src', /^\/icons\/uploaded\//);
  const redAtTheBottom = await icon.evaluate(async (image: HTMLImageElement) => {
    await image.decode();
    const context = new OffscreenCanvas(128, 128).getContext('2d');
    context.drawImage(image, 0, 0);
    return [20, 108].map((x) => context.getImageData(x, 108, 1, 1).data[0] > 128);
  });
  expect(redAtTheBottom).toEqual([false, true]);
  const path = await icon.getAttribute('src');

  for (const [file, words] of [
    [Buffer.from('<svg xmlns="http://www.w3.org/2000/svg"/>'), 'not a PNG, JPEG or WebP'],
    [jpeg.subarray(0, jpeg.length / 2), 'cannot be read'],
    [Buffer.from('GIF89a'.padEnd(300_000)), 'not a PNG, JPEG or WebP'],
    [Buffer.alloc(0), 'empty'],
  ] as const) {
    await upload(page, file);
    await expect(page.getByRole('alert')).toContainText(words);
  }
  await expectPresentable(page);
  await save(page);
  await page.reload();
  await expect(field(page, 'Description')).toHaveValue('Not saved yet');
  await expect(icon).toHaveAttribute('src', path);

  await button(page, 'Remove the picture').click();
  await expect(field(page, 'Icon')).toHaveValue('');
  await expect(icons(page)).toHaveCount(0);
});

test('the household is named on the overview', async ({ page, openEditor }) => {
  const server = await openEditor('/menu');
  await button(page, 'Name your household').click();
  await field(page, 'Household’s name').fill('x'.repeat(101));
  await button(page, 'Save').click();
  await expect(page.getByText('Use 1 to 100 characters.')).toBeVisible();
  const name = '<b>Lindqvist & O’Neill'.padEnd(100, 'l');
  await field(page, 'Household’s name').fill(name);
  await button(page, 'Save').click();
  await expect(button(page, `Rename ${name}`)).toBeVisible();
  await expectPresentable(page);
  expect(await (await fetch(`${server.url}/manifest.webmanifest`)).json()).toMatchObject({ name });
});
