import { randomInt } from 'node:crypto';
import dns from 'node:dns';
import { once } from 'node:events';
import net from 'node:net';

// Each worker walks a range of its own, below the ports that the system hands out. So no other
// worker and no outgoing connection takes a port between our look and the server's start.
const rangeSize = 1_000;
const rangeStart = 12_000 + (Number(process.env.TEST_PARALLEL_INDEX ?? 0) % 20) * rangeSize;
// A random start keeps two test runs on one machine out of step.
let offset = randomInt(rangeSize);

/** A port on which nothing listens. */
export async function freePort(): Promise<number> {
  for (let tries = 0; tries < rangeSize; tries++) {
    const port = rangeStart + (offset++ % rangeSize);
    if (await canListen(port)) return port;
  }
  throw new Error(`No port is free from ${rangeStart} on.`);
}

async function canListen(port: number) {
  const server = net.createServer().listen(port, '127.0.0.1');
  try {
    await once(server, 'listening');
  } catch {
    return false;
  }
  await once(server.close(), 'close');
  return true;
}

/** Whether something accepts connections on a loopback port. */
export async function isListening(port: number) {
  const socket = net.connect({ port, host: 'localhost', autoSelectFamily: true });
  try {
    await once(socket, 'connect');
    return true;
  } catch {
    return false;
  } finally {
    socket.destroy();
  }
}

/** Makes `*.localhost` resolve for fetch and Playwright's `request`, as it does in the browser. */
export function resolveLocalhostNames() {
  for (const resolver of [dns, dns.promises]) {
    const { lookup } = resolver;
    Object.assign(resolver, {
      lookup: (host: string, ...rest: unknown[]) =>
        Reflect.apply(lookup, resolver, [
          host?.endsWith('.localhost') ? '127.0.0.1' : host,
          ...rest,
        ]),
    });
  }
}
