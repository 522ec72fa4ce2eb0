import { execFile } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { promisify } from 'node:util';
import { Sheaf } from '@sheaf/sdk';
import { afterAll, describe, expect, it } from 'vitest';
import { scratchFolder } from '../../../test/support/processes.ts';
import { startSite } from '../../../test/support/site.ts';
import { curlOf, sdkCodeOf } from '../src/playground/snippets.ts';

const ODD = `it's "$HOME" \`id\` $(id) \\ ;type=x, "__proto__": é`;
const options = {
  formats: [{ type: 'json', schema: { properties: { ['__proto__']: { type: 'string' } }, description: `${ODD}\n` } }],
};
const folder = scratchFolder();
writeFileSync(join(folder, ODD), 'Content');

let received = null;
async function record(request, response) {
  const { authorization, 'content-type': type } = request.headers;
  const body = new Response(await text(request), { headers: { 'content-type': type } });
  if (type.startsWith('multipart')) {
    const form = await body.formData();
    received = { authorization, file: await form.get('file').text(), body: JSON.parse(form.get('options')) };
  } else received = { authorization, body: await body.json() };
  response.end('{"success": true, "data": {}}');
}
const site = await startSite({ '/x/v2/scrape': record, '/x/v2/parse': record });
afterAll(() => site.close().then(() => rmSync(folder, { recursive: true })));

const env = { PATH: process.env.PATH, SHEAF_API_KEY: 'from-env' };
const runners = {
  curl: (call) => promisify(execFile)('sh', ['-c', curlOf(call)], { cwd: folder, env }),
  sdk(call) {
    const code = `return (async () => {${sdkCodeOf(call).replace(/^import .*/gm, '')}})()`;
    const readFile = (name) => (name === ODD ? 'Content' : '');
    return new Function('Sheaf', 'readFile', 'process', 'console', code)(Sheaf, readFile, { env }, { log() {} });
  },
};

describe.each(Object.entries(runners))('the %s snippet sends the same request', (_name, run) => {
  const call = { baseUrl: site.url('/x'), options };

  it('for a URL, with the key from the environment', async () => {
    await run({ ...call, hasKey: true, source: { kind: 'url', url: ODD } });
    expect([received.authorization, received.body.url]).toEqual(['Bearer from-env', ODD]);
    expect(JSON.stringify(received.body.formats)).toBe(JSON.stringify(options.formats));
  });

  it('for a file', async () => {
    await run({ ...call, hasKey: false, source: { kind: 'file', file: new File([], ODD) } });
    expect(received).toEqual({ authorization: undefined, file: 'Content', body: options });
  });
});
