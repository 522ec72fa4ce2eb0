import { rmSync, writeFileSync } from 'node:fs';
import { afterAll, expect, it } from 'vitest';
import { scratchFolder } from '../../../test/support/processes.ts';
import { checkModelUse, modelSetUpOf, needsModel, readSettings, resolveScrapeOptions } from '../src/index.ts';

const folder = scratchFolder();
afterAll(() => rmSync(folder, { recursive: true }));
function read(content, variables = {}) {
  writeFileSync(`${folder}/models.json`, content);
  return readSettings({ SHEAF_MODELS: `${folder}/models.json`, ...variables });
}
const text = JSON.stringify({ fast: { baseUrl: 'http://127.0.0.1:9/v1/', apiKeyEnv: 'KEY', rpm: 5 } });
const utf16 = () => Buffer.from(`\ufeff${text}`, 'utf16le');

it.each([text, `\ufeff${text}\r\n`, utf16(), utf16().swap16()])(
  'reads aliases however they were saved (%#)',
  (saved) => {
    const settings = read(saved, { KEY: 'secret' });
    expect(settings.modelAliases.get('fast')).toMatchObject({
      model: 'fast',
      baseUrl: 'http://127.0.0.1:9/v1',
      apiKey: 'secret',
      rpm: 5,
    });
    expect(modelSetUpOf(settings)).toEqual({ hasServer: false, hasDefaultModel: true, aliases: ['fast'] });
  },
);

it.each([
  ['{\n"a": {},\n}', /not valid JSON \(see line 3\)/],
  ['[]', /an object of aliases/],
  ['{"a": "sk-secret"}', /a must be an object/],
  ['{"a": {"rmp": 5}}', /unknown key "rmp"/],
  ['{"a": {"tpm": "5"}}', /a.tpm must be a whole number/],
  ['{"a": {"prices": {"input": 1}}}', /a.prices.output must be a number/],
  ['{"a": {"baseUrl": "localhost:1"}}', /a.baseUrl must be a URL/],
  ['{"a": {"apiKeyEnv": "sk-secret"}}', /not the key itself/],
  ['{"a": {"apiKeyEnv": "KEY"}}', /a.baseUrl must be given with apiKeyEnv/],
])('explains %s', (content, sentence) => {
  expect(() => read(content)).toThrow(sentence);
  expect(() => read(content)).not.toThrow(/sk-secret/);
});

it('explains a missing file', () => {
  expect(() => readSettings({ SHEAF_MODELS: `${folder}/none.json` })).toThrow(/cannot be read \(ENOENT\)/);
});

it.each([
  [{ type: 'json', prompt: 'p' }, true],
  [{ type: 'json', prompt: 'p', schema: {} }, false],
  [{ type: 'json', prompt: 'p', extractor: 'product' }, false],
  [{ type: 'json', schema: {}, model: 'any' }, false],
  [{ type: 'json', schema: {}, strategy: 'model' }, true],
  [{ type: 'summary' }, true],
])('knows whether %j needs a model', (format, isNeeded) => {
  expect(needsModel([format])).toBe(isNeeded);
  const check = expect(() => checkModelUse([modelSetUpOf(readSettings({}))], [format]));
  (isNeeded ? check : check.not).toThrow();
});

it('leaves time for a model and its fallbacks', () => {
  const timeout = (format) => resolveScrapeOptions({ formats: [format] }).timeout;
  expect(timeout('summary')).toBe(180_000);
  expect(timeout({ type: 'summary', modelTimeout: 1000, fallbackModels: ['b'] })).toBe(62_000);
});
