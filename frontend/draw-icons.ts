import lucide from '@iconify-json/lucide/icons.json' with { type: 'json' };
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import simpleIcons from 'simple-icons/icons.json' with { type: 'json' };
import type { Plugin } from 'vite';
import { brands, symbols } from './src/features/icons/bundled.ts';

const { resolve } = createRequire(import.meta.url);
const lucideLicence = new URL('../node_modules/@lucide/svelte/LICENSE', import.meta.url);

function isLight(colour: string): boolean {
  const [red = 0, green = 0, blue = 0] = Buffer.from(colour, 'hex');
  return 0.299 * red + 0.587 * green + 0.114 * blue > 170;
}

/** A glyph of 24 units on a coloured square. Black would vanish on a dark page. */
function tile(colour: string, glyph: string): string {
  const ground = colour === '000000' ? '3F444A' : colour;
  const ink = isLight(ground) ? '#1b1b1b' : '#fff';
  return (
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 38 38"><rect width="38" height="38" fill="#${ground}"/>` +
    `<g transform="translate(7 7)" color="${ink}" fill="${ink}">${glyph}</g></svg>\n`
  );
}

function drawBrand(slug: string): string {
  const brand = simpleIcons.find((icon) => icon.slug === slug);
  if (!brand) throw new Error(`Simple Icons no longer has ${slug}.`);
  if (brand.license && brand.license.type !== 'CC0-1.0') {
    throw new Error(`The icon ${slug} is under ${brand.license.type}, not CC0. Use a symbol.`);
  }
  const file = readFileSync(resolve(`simple-icons/icons/${slug}.svg`), 'utf8');
  return tile(brand.hex, file.slice(file.indexOf('<path'), file.indexOf('</svg>')));
}

function drawSymbol(glyph: string, colour: string): string {
  const glyphs: Record<string, { body: string }> = lucide.icons;
  if (!glyphs[glyph]) throw new Error(`Lucide no longer has ${glyph}.`);
  return tile(colour, glyphs[glyph].body);
}

/** Writes the bundled app icons as files of their own, which the server also shows outside the editor. */
export const drawIcons = (): Plugin => ({
  name: 'draw-icons',
  generateBundle() {
    const emit = (file: string, source: string) =>
      this.emitFile({ type: 'asset', fileName: `icons/${file}`, source });
    for (const slug of Object.keys(brands)) emit(`${slug}.svg`, drawBrand(slug));
    for (const [name, { glyph, colour }] of Object.entries(symbols)) {
      emit(`${name}.svg`, drawSymbol(glyph, colour));
    }
    emit('LICENSE-lucide', readFileSync(lucideLicence, 'utf8'));
  },
});
