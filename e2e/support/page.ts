import { expect, type Locator, type Page } from '@playwright/test';

/** A small phone, for `test.use(phone)` or `newPage(phone)`. */
export const phone = {
  viewport: { width: 360, height: 740 },
  isMobile: true,
  hasTouch: true,
};

/** Fills in and sends the login form that the page shows. */
export async function signIn(page: Page, username: string, password: string) {
  await page.getByLabel('Username', { exact: true }).fill(username);
  await page.getByLabel('Password', { exact: true }).fill(password);
  await page.getByRole('button', { name: 'Sign in', exact: true }).click();
}

/**
 * Taps a control twice, 120 ms apart, with a finger on a phone and else with the mouse. The second
 * tap lands `drift` pixels to the right of the first.
 */
export async function doubleTap(control: Locator, drift = 0) {
  const page = control.page();
  await control.click({ trial: true });
  const { x, y, width, height } = (await control.boundingBox())!;
  const touch = await page.evaluate(() => navigator.maxTouchPoints > 0);
  const tap = (offset: number) =>
    touch
      ? page.touchscreen.tap(x + width / 2 + offset, y + height / 2)
      : page.mouse.click(x + width / 2 + offset, y + height / 2);
  await tap(-drift / 2);
  await new Promise((resolve) => setTimeout(resolve, 120));
  await tap(drift / 2);
}

/** Checks that the page is no wider than the screen. */
export async function expectNoSidewaysScroll(page: Page) {
  // A phone widens its layout to fit the content, so the measure is the screen, not the window.
  const width = await page.evaluate(() => document.documentElement.scrollWidth);
  expect(width, `width of ${page.url()}`).toBeLessThanOrEqual(page.viewportSize()!.width);
}

/**
 * Gives a page a built-in authenticator that holds passkeys and confirms at once. WebAuthn works
 * on `localhost` and names below it, not on 127.0.0.1.
 */
export async function virtualAuthenticator(page: Page) {
  const cdp = await page.context().newCDPSession(page);
  await cdp.send('WebAuthn.enable');
  const id = await cdp.send('WebAuthn.addVirtualAuthenticator', {
    options: {
      protocol: 'ctap2',
      transport: 'internal',
      hasResidentKey: true,
      hasUserVerification: true,
      isUserVerified: true,
    },
  });
  return {
    /** For the other WebAuthn commands of the DevTools protocol. */
    cdp,
    ...id,
    credentials: async () => (await cdp.send('WebAuthn.getCredentials', id)).credentials,
    /** False acts like a wrong PIN or finger. */
    setUserVerified: (isUserVerified: boolean) =>
      cdp.send('WebAuthn.setUserVerified', { ...id, isUserVerified }),
    /** False leaves each request waiting, the browser's autofill included. */
    setPresent: (enabled: boolean) =>
      cdp.send('WebAuthn.setAutomaticPresenceSimulation', { ...id, enabled }),
  };
}
