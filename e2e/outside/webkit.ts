import { freePort, program } from '../support/index.ts';
import { isListening } from '../support/network.ts';
import type { Sandbox } from '../support/sandbox.ts';
import { commandPaths, Tab } from './webdriver.ts';

/** Starts WebKitGTK, which has no WebAuthn, like an app's built-in browser. Only `quit` ends it. */
export async function startWebKit(sandbox: Sandbox) {
  // Now and then the driver never answers the request for a session. No page is open by then.
  const session = await openSession(sandbox, AbortSignal.timeout(30_000)).catch((error) => {
    if (error.name !== 'TimeoutError') throw error;
    console.warn('WebKitWebDriver opened no session, so another is started.');
    return openSession(sandbox);
  });
  return {
    tab: new Tab((command, { id, ...parameters }) => {
      const path = commandPaths[command].replace('{id}', String(id));
      return ask(`${session}/${path}`, { body: JSON.stringify(parameters) });
    }),
    quit: () => ask(session, { method: 'DELETE' }),
  };
}

/** Starts a driver with its browser, and gives the session's URL. */
async function openSession(sandbox: Sandbox, signal?: AbortSignal) {
  const port = await freePort();
  const driver = sandbox.launch({
    command: program('WebKitWebDriver'),
    args: ['--host=127.0.0.1', `--port=${port}`],
    env: {
      DISPLAY: await startDisplay(sandbox),
      // No desktop is there to ask, and no graphics card.
      DBUS_SESSION_BUS_ADDRESS: 'disabled:',
      NO_AT_BRIDGE: '1',
      WEBKIT_DISABLE_COMPOSITING_MODE: '1',
    },
  });
  await driver.until(() => isListening(port));

  // WebKit makes no request of its own. Any for another machine would go to a closed port.
  const closed = `127.0.0.1:${await freePort()}`;
  const proxy = {
    proxyType: 'manual',
    httpProxy: closed,
    sslProxy: closed,
    noProxy: ['localhost'],
  };
  const sessions = `http://127.0.0.1:${port}/session`;
  const body = JSON.stringify({ capabilities: { alwaysMatch: { proxy } } });
  const { sessionId } = await ask(sessions, { body, signal });
  return `${sessions}/${sessionId}`;
}

/** Starts an X server, which picks a free display and prints its number once it is ready. */
async function startDisplay(sandbox: Sandbox) {
  const server = sandbox.launch({
    command: program('Xvfb'),
    args: ['-displayfd', '1', '-nolisten', 'tcp', '-noreset'],
  });
  await server.until(async () => server.stdout().endsWith('\n'));
  return `:${server.stdout().trim()}`;
}

async function ask(url: string, request: RequestInit) {
  const response = await fetch(url, { method: 'POST', ...request });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`${url}: ${value.error}: ${value.message}`);
  return value;
}
