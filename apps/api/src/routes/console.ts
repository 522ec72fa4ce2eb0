import { readFile } from 'node:fs/promises';
import type { FastifyInstance } from 'fastify';

const FILES = [
  { path: '/', name: 'index.html', type: 'text/html' },
  { path: '/console/app.js', name: 'app.js', type: 'text/javascript' },
  { path: '/console/style.css', name: 'style.css', type: 'text/css' },
  { path: '/console/icon.svg', name: 'icon.svg', type: 'image/svg+xml' },
];

// The console shows strangers' pages. Trusted Types with no policy makes any write of text as HTML throw.
const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
  "trusted-types 'none'",
].join('; ');

const HEADERS = {
  'content-security-policy': POLICY,
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'same-origin',
  'cache-control': 'no-cache',
};

/** The build puts the console's files beside the bundle. They are read when asked for, and hold no tenant's data. */
export function consoleRoutes(app: FastifyInstance): void {
  for (const { path, name, type } of FILES) {
    app.get(path, { config: { open: true }, schema: { hide: true } }, async (_request, reply) => {
      const content = await readFile(new URL(`./console/${name}`, import.meta.url));
      return reply.headers(HEADERS).type(`${type}; charset=utf-8`).send(content);
    });
  }
}
