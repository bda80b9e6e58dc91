import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { freePort, program } from '../support/index.ts';
import { isListening } from '../support/network.ts';
import type { Sandbox } from '../support/sandbox.ts';
import { connectMarionette } from './marionette.ts';
import { Tab } from './webdriver.ts';

// Marionette turns off updates, telemetry, Safe Browsing and the captive-portal check by itself, but only
// once it is up. These hold from the start.
const loopbackOnly = {
  'network.dns.forceResolve': '127.0.0.1',
  'network.dns.native_https_query': false,
  'network.trr.mode': 5,
  'network.proxy.type': 0,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
};

/** Starts a Firefox with a built-in authenticator that holds passkeys and confirms at once. */
export async function startFirefox(sandbox: Sandbox) {
  const profile = sandbox.folder();
  const port = await freePort();
  const preferences = Object.entries({
    ...loopbackOnly,
    'marionette.port': port,
    'security.webauth.webauthn_enable_softtoken': true,
    'security.webauth.webauthn_enable_usbtoken': false,
  }).map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`);
  writeFileSync(path.join(profile, 'user.js'), preferences.join(''));

  const firefox = sandbox.launch({
    command: program('firefox'),
    args: ['--headless', '--marionette', '--no-remote', '--profile', profile],
    // With the first, Firefox aborts rather than connect to another machine.
    env: { MOZ_DISABLE_NONLOCAL_CONNECTIONS: '1', MOZ_CRASHREPORTER_DISABLE: '1' },
  });
  await firefox.until(() => isListening(port));

  const send = await connectMarionette(port);
  await send('WebDriver:NewSession');
  await send('WebAuthn:AddVirtualAuthenticator', {
    protocol: 'ctap2_1',
    transport: 'internal',
    hasResidentKey: true,
    hasUserVerification: true,
    isUserVerified: true,
  });
  return new Tab((command, parameters) => send(`WebDriver:${command}`, parameters));
}
