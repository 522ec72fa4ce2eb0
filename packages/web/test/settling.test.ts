import { expect, test } from 'vitest';
import { never, reply, request, serve, sharedWeb, slow, text } from './support.ts';

const web = sharedWeb({ browserPages: 5 });
const js = (source) => reply(200, { 'content-type': 'text/javascript' }, source);
const write = "out.textContent = 'Final'";
const load = (path) => `fetch('${path}').then((r) => r.text()).then((t) => { out.textContent = t })`;
const page = (start, script) => `<h1>Shop</h1><div id=out>${start}</div><script>${script}</script>`;

const ROUTES = {
  '/bundle.js': slow(300, js(write)),
  '/slow': slow(2500, reply(200, {}, 'Final')),
  '/quick': reply(200, {}, 'Final'),
  '/never': never,
  '/drip': (_q, r) => {
    const timer = setInterval(() => r.write(' '), 100);
    r.on('close', () => clearInterval(timer));
  },
  '/end': page('', write),
  '/file': reply(200, { 'content-disposition': 'attachment' }, 'bytes'),
};

async function render(context, body, options = {}, siteOptions = {}) {
  const site = await serve({ ...ROUTES, '/': body }, siteOptions, context);
  return web.renderPage(request(site.url(), options));
}

test.concurrent.for([
  ['a stalled script in the head', `<script src=/never></script>${page('', write)}`],
  ['a long poll', page('Final', "fetch('/never')")],
  ['an answer that drips for ever', page('Final', load('/drip'))],
])('gives the text with a warning despite %s', async ([, body], context) => {
  const result = await render(context, body);
  expect(text(result)).toBe('Shop Final');
  expect(result.warnings).toEqual([expect.stringContaining('had not finished')]);
});

test.concurrent.for([
  ['a placeholder and a slow request', page('Loading…', load('/slow'))],
  ['a slow request with no placeholder', page('', load('/slow'))],
  ['a placeholder and a long timer', page('Loading...', `setTimeout(() => { ${write} }, 3000)`)],
  ['a placeholder replaced after load', page('Loading…', `onload = () => setTimeout(() => { ${write} }, 400)`)],
  ['a bundle', '<h1>Shop</h1><div id=out></div><script async src=/bundle.js></script>'],
  ['a timer, then a request', page('', `setTimeout(() => ${load('/quick')}, 600)`)],
  ['a timer given as text', page('', `setTimeout("${write}", 300)`)],
  ['a stalled image', `<img src=/never>${page('', `onload = () => { ${write} }`)}`],
  ['a stalled stylesheet', `<link rel=stylesheet href=/never>${page('', write)}`],
  ['polling', page('', `(function poll() { ${load('/quick?t=')}.then(() => setTimeout(poll, 50)) })()`)],
  ['a worker', page('', "new Worker('/bundle.js').onerror = () => {}; out.textContent = 'Final'")],
  ['a script redirect', page('Wait', "setTimeout(() => { location = '/end' }, 200)")],
  ['a meta refresh', '<meta http-equiv=refresh content="1;url=/end"><p>Moved'],
  ['dialogs', page('', `alert(1); confirm(2); prompt(3); ${write}`)],
  ['a pop-up', page('', `open('/never'); open('').alert(1); ${write}`)],
  ['a download', page('Final', "onload = () => { location = '/file' }")],
])('settles on the final text after %s', async ([, body], context) => {
  const result = await render(context, body, { blockAds: false });
  expect(text(result)).toBe('Shop Final');
  expect(result.warnings).toBeUndefined();
});

test.concurrent('a stalled stylesheet over HTTPS does not hold the page', async (context) => {
  const body = `<link rel=stylesheet href=/never>${page('', write)}`;
  expect(text(await render(context, body, { skipTlsVerification: true }, { tls: true }))).toBe('Shop Final');
});

test.concurrent('a clock does not hold the page', async (context) => {
  const result = await render(context, page('', 'setInterval(() => { out.textContent = Date.now() }, 30)'));
  expect(text(result)).toMatch(/^Shop \d+$/);
  expect(result.warnings).toBeUndefined();
});

test.concurrent('a list that grows step by step is read whole', async (context) => {
  const script = "let n = 0; const id = setInterval(() => { out.append(++n + ' '); n < 8 || clearInterval(id) }, 250)";
  expect(text(await render(context, page('', script)))).toBe('Shop 1 2 3 4 5 6 7 8');
});

test.concurrent('waitFor outlasts what would not be waited for', async (context) => {
  const body = page('', `setTimeout(() => { ${write} }, 2200)`);
  expect(text(await render(context, body, { waitFor: 3000 }))).toBe('Shop Final');
});

test.concurrent('scripts that redirect for ever are a loop', async (context) => {
  const looping = render(context, '<script>location = "/?" + Math.random()</script>');
  await expect(looping).rejects.toMatchObject({ code: 'SCRAPE_REDIRECT_LOOP' });
});
