// Draws the icons for a phone's home screen from the pages' icon.svg.
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { chromium } from '@playwright/test';
import { launchOptions, root } from '../support/programs.js';

const web = path.join(root, 'backend/internal/web');
const svg = await readFile(path.join(web, 'pages/assets/icon.svg'), 'utf8');
const [, ground] = /<rect[^>]* fill="([^"]+)"/.exec(svg);

// A phone cuts its own shape out of one that has a margin, so that one fills its corners.
const icons = [
  { name: '192', side: 192 },
  { name: '512', side: 512 },
  { name: 'apple', side: 180, margin: 4 },
  { name: 'maskable', side: 512, margin: 14 },
];

const browser = await chromium.launch(launchOptions());
for (const { name, side, margin = 0 } of icons) {
  const page = await browser.newPage({ viewport: { width: side, height: side } });
  const style = `margin: ${margin}vw; background: ${margin ? ground : 'none'}`;
  await page.setContent(`<body style="${style}">${svg}`);
  await page.screenshot({ path: path.join(web, `homescreen/${name}.png`), omitBackground: true });
}
await browser.close();
