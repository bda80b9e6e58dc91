// What specs with client apps import: everything of ../support, and the apps.
import { once } from 'node:events';
import { createServer, type RequestListener, type Server } from 'node:http';
import { freePort, test as base } from '../support/index.ts';

export * from '../support/index.ts';
export { browserApp } from './browser-app.js';
export { connect } from './connect.js';
export { expressApp } from './express-app.js';
export { mirrorApp } from './mirror-app.js';
export { passportApp } from './passport-app.js';
export { readingsAPI } from './readings-api.js';
export { webApp } from './web-app.js';

/** A free address on a host name of its own, so that it shares no cookie with Latchkey. */
export async function address(name: string) {
  return `http://${name}.localhost:${await freePort()}`;
}

export const test = base.extend<{
  /** Serves an app on an address's port until the test ends. */
  serve: (url: string, app: RequestListener) => Promise<Server>;
}>({
  serve: async ({}, use) => {
    const servers: Server[] = [];
    await use(async (url, app) => {
      const server = createServer(app).listen(Number(new URL(url).port), '127.0.0.1');
      servers.push(server);
      await once(server, 'listening');
      return server;
    });
    for (const server of servers) server.close().closeAllConnections();
  },
});
