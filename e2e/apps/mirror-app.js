import { text } from 'node:stream/consumers';
import { escape, page } from './page.js';

/** An app with no sign-in of its own. It greets Remote-User, and keeps every request in `seen`. */
export function mirrorApp() {
  const seen = [];
  async function app(req, res) {
    seen.push({ method: req.method, url: req.url, headers: req.headers, body: await text(req) });
    if (req.url === '/manifest.json') return res.end('{"name": "Mirror"}');
    res.setHeader('content-type', 'text/html');
    res.end(
      page(`Hello, ${req.headers['remote-user'] ?? 'stranger'}`, `<p>${escape(req.url)}</p>`),
    );
  }
  return { app, seen };
}
