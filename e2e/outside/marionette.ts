import { once } from 'node:events';
import net from 'node:net';

/** Connects to Firefox's own dialect of WebDriver, whose packets are `LENGTH:JSON`. One command at a time. */
export async function connectMarionette(port: number) {
  const socket = net.connect(port, '127.0.0.1');
  await once(socket, 'connect');
  const incoming = packets(socket);
  await incoming.next(); // the greeting
  let sent = 0;

  return async (command: string, parameters: object = {}): Promise<unknown> => {
    const request = JSON.stringify([0, ++sent, command, parameters]);
    socket.write(`${Buffer.byteLength(request)}:${request}`);
    const { done, value: packet } = await incoming.next();
    if (done) throw new Error(`Firefox ended during ${command}.`);
    const [, , failure, result] = JSON.parse(packet);
    if (failure) throw new Error(`${command}: ${failure.error}: ${failure.message}`);
    return result?.value;
  };
}

async function* packets(socket: net.Socket) {
  let unread = Buffer.alloc(0);
  for await (const chunk of socket) {
    unread = Buffer.concat([unread, chunk]);
    while (unread.includes(':')) {
      const start = unread.indexOf(':') + 1;
      const end = start + Number(unread.toString('ascii', 0, start - 1));
      if (unread.length < end) break;
      yield unread.toString('utf8', start, end);
      unread = unread.subarray(end);
    }
  }
}
