import { afterAll, onTestFinished } from 'vitest';
import { startSite } from '../../../test/support/site.ts';
import { createWeb } from '../src/index.ts';

export const log = { debug() {}, info() {}, warn() {}, error() {}, child: () => log };
export const chromiumPath = process.env.SHEAF_CHROMIUM;

export const systemError = (code) => Object.assign(new Error(code), { code });

/** Every name under `.test` is this machine, except those that stand for DNS faults. */
export async function resolve(name) {
  if (name === 'missing.test') throw systemError('ENOTFOUND');
  if (name === 'flaky.test') throw systemError('EAI_AGAIN');
  return ['127.0.0.1'];
}

const NAMES = ['shop.test', 'www.shop.test', 'other.test', 'missing.test', 'flaky.test'];

/** May reach 127.0.0.1 and the names above, and not 127.0.0.2. */
export const testWeb = (options = {}) =>
  createWeb({ egress: ['127.0.0.1/32', ...NAMES], chromiumPath, browserPages: 4, log, resolve, ...options });

export function sharedWeb(options = {}) {
  const web = testWeb(options);
  afterAll(() => web.close());
  return web;
}

/** A site that closes with the test. Concurrent tests pass their own context. */
export async function serve(routes, options = {}, context = { onTestFinished }) {
  const site = await startSite(routes, options);
  context.onTestFinished(() => site.close());
  return { ...site, at: (host, path = '/') => site.url(path).replace('127.0.0.1', host) };
}

export const request = (url, options = {}) => ({
  url,
  headers: {},
  mobile: false,
  skipTlsVerification: false,
  blockAds: true,
  waitFor: 0,
  deadline: Date.now() + 50_000,
  signal: new AbortController().signal,
  ...options,
});

export const reply =
  (status, headers, body = '') =>
  (_request, response) =>
    response.writeHead(status, { 'content-type': 'text/html', ...headers }).end(body);
export const redirect = (location, headers = {}) => reply(302, { location, ...headers });
export const slow = (ms, route) => (request, response) => setTimeout(route, ms, request, response);
export const never = () => {};

export const html = (page) => Buffer.from(page.body).toString();
export const text = (page) =>
  html(page)
    .replace(/<script.*?<\/script>|<[^>]*>/gs, ' ')
    .replace(/\s+/g, ' ')
    .trim();
