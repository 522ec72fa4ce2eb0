import { request as forward } from 'node:http';
import { expect, onTestFinished } from 'vitest';
import { eventually } from './eventually.ts';

/** Serves `target` under `prefix` only, as a reverse proxy would. */
export const proxyTo = (target, prefix) => (request, response) => {
  if (!request.url.startsWith(`${prefix}/`)) return void response.writeHead(404).end();
  const { method, headers } = request;
  const onward = forward(target + request.url.slice(prefix.length), { method, headers }, (answer) => {
    answer.pipe(response.writeHead(answer.statusCode, answer.headers));
  });
  request.pipe(onward.on('error', () => response.destroy()));
};

/** Opens the console. The test fails on a script error, a breach of the policy, a dialog or a request outside `url`. */
export async function openConsole(browser, url, options = {}) {
  const context = await browser.newContext({ permissions: ['clipboard-read', 'clipboard-write'], ...options });
  const page = await context.newPage();
  const faults = [];
  await page.exposeFunction('reportBreach', (directive) => faults.push(directive));
  await page.addInitScript(
    'addEventListener("securitypolicyviolation", (event) => reportBreach(event.violatedDirective))',
  );
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('dialog', (dialog) => faults.push(dialog.message()) && dialog.dismiss());
  page.on('request', (request) => request.url().startsWith(url) || faults.push(request.url()));
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);

  const byRole = (role) => (name) => page.getByRole(role, { name, exact: true });
  const hasFocus = (locator) => locator.evaluate((element) => element === element.ownerDocument.activeElement);
  return {
    page,
    faults,
    button: byRole('button'),
    link: byRole('link'),
    tab: byRole('tab'),
    region: byRole('region'),
    box: byRole('textbox'),
    field: (name) => page.getByRole('button', { name: new RegExp(`^${name} `) }),
    shows: (locator, text) => eventually(async () => expect(await locator.innerText()).toMatch(text)),
    sideways: () => page.evaluate('document.documentElement.scrollWidth - innerWidth'),
    hasFocus,
    async tabTo(locator) {
      await locator.waitFor();
      for (let presses = 0; !(await hasFocus(locator)); presses++) {
        expect(presses).toBeLessThan(30);
        await page.keyboard.press('Tab');
      }
    },
  };
}
