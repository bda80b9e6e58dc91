// Each kind of QR code, read from the screen as a camera would and then followed.
import { execFileSync } from 'node:child_process';
import type { Page } from '@playwright/test';
import { field, openEditor } from '../specs/apps/editor.ts';
import { owner } from '../specs/apps/household.ts';
import {
  expect,
  expectGreeted,
  follow,
  heading,
  oma,
  password,
  phone,
  press,
  program,
  signIn,
  signInAtHome,
  signOut,
  test,
  virtualAuthenticator,
} from '../specs/family/household.ts';
import { totp } from '../specs/family/totp.ts';

/** Reads the whole screen, so that the code's margin and all that might cover it count. */
async function scan(page: Page, name: string) {
  await page.getByRole('img', { name }).scrollIntoViewIfNeeded();
  const input = await page.screenshot({ animations: 'disabled' });
  const args = ['--quiet', '--raw', '--nodbus', '-Sdisable', '-Sqrcode.enable', 'png:-'];
  return execFileSync(program('zbarimg'), args, { input, encoding: 'utf8' }).trimEnd();
}

for (const colorScheme of ['light', 'dark'] as const) {
  test.describe(`on a ${colorScheme} phone`, () => {
    test.use({ ...phone, colorScheme });

    test('the editor’s QR code opens the invitation', async ({ page, newPage, startLatchkey }) => {
      const latchkey = await startLatchkey({ users: [owner] });
      await openEditor(page, latchkey);
      await follow(page, 'Invite someone');
      await field(page, 'Name').fill('Uncle Bo');
      await press(page, 'Invite');
      const link = await scan(page, 'QR code of the link');

      const his = await newPage();
      await virtualAuthenticator(his);
      await his.goto(link);
      await press(his, 'Create a passkey');
      await expectGreeted(his, latchkey.url, 'Uncle Bo');
    });

    test('the authenticator’s QR code has the household’s name and a key that works', async ({
      page,
      household,
    }) => {
      const { issuer } = await household({ user: { role: ['user.admin', 'user.password'] } });
      await signInAtHome(page, issuer);
      await follow(page, 'Manage people and apps');
      await press(page, 'Name your household');
      await field(page, 'Household’s name').fill('Käthe & Söhne');
      await press(page, 'Save');
      await expect(page.getByText('Saved.', { exact: true })).toBeVisible();

      await page.goto(issuer);
      await follow(page, 'Set up code');
      const uri = new URL(await scan(page, 'QR code of the key'));
      expect(decodeURIComponent(uri.href.split('?')[0])).toBe(
        'otpauth://totp/Käthe & Söhne localhost:oma',
      );
      expect(uri.searchParams.get('issuer')).toBe('Käthe & Söhne localhost');
      const key = uri.searchParams.get('secret');
      await field(page, 'Six-digit code').fill(totp(key));
      await press(page, 'Turn on');
      await signOut(page);

      await follow(page, 'Sign in again');
      await signIn(page, oma.username, password);
      await field(page, 'Six-digit code').fill(totp(key, 1));
      await press(page, 'Continue');
      await expectGreeted(page, issuer);
    });

    test('the waiting page’s QR code opens the approval', async ({ page, newPage, household }) => {
      const { issuer } = await household();
      const hers = await newPage();
      await signInAtHome(hers, issuer);

      await page.goto(issuer);
      await press(page, 'Use another device');
      await hers.goto(await scan(page, 'QR code for your other device'));
      await expect(heading(hers)).toHaveText('Sign in on another device?');
      await press(hers, 'Allow');
      await expectGreeted(page, issuer);
    });
  });
}
