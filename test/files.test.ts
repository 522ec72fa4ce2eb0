import Firecrawl from '@mendable/firecrawl-js';
import { LIMITS } from '@sheaf/contract';
import { describe, expect, it } from 'vitest';
import { makePdf } from './support/files.ts';
import { PRODUCT } from './support/pages.ts';
import { useService } from './support/service.ts';

const PDF = Buffer.from(makePdf([['The first page tells of wheat.'], ['The second page tells of rye.']]));
const sending = (type, body) => (_, response) => response.writeHead(200, { 'content-type': type }).end(body);
const { sheaf, site } = useService({
  '/report': sending('application/octet-stream', PDF),
  '/yields.csv': sending('text/csv', 'crop;tonnes\r\nrye;4\r\n'),
  '/torn.pdf': sending('application/pdf', PDF.subarray(0, 60)),
});

function upload(bytes, name, options = undefined) {
  const form = new FormData();
  form.append('file', new Blob([bytes]), name);
  if (options) form.append('options', typeof options === 'string' ? options : JSON.stringify(options));
  return sheaf.post('/v2/parse', form);
}

describe('by URL', () => {
  it('reads a PDF, whatever type it is sent as', async () => {
    const { markdown, metadata } = await sheaf.scrape(site.url('/report'));
    expect([markdown, metadata.numPages]).toEqual([expect.stringMatching(/wheat\.\s+The second page/), 2]);
  });

  it('obeys the PDF options', async () => {
    const { pages, metadata } = await sheaf.scrape(site.url('/report'), {
      parsers: [{ type: 'pdf', maxPages: 1, pages: true }],
    });
    expect(pages).toEqual([{ pageNumber: 1, markdown: 'The first page tells of wheat.' }]);
    expect(metadata).toMatchObject({ numPages: 1, totalPages: 2 });
  });

  it('gives a PDF as base64 when told not to parse it', async () => {
    expect((await sheaf.scrape(site.url('/report'), { parsers: [] })).markdown).toBe(PDF.toString('base64'));
    const { body } = await sheaf.post('/v1/scrape', { url: site.url('/report'), parsePDF: false });
    expect(body.data.markdown).toBe(PDF.toString('base64'));
  });

  it('reads CSV as a table', async () => {
    expect((await sheaf.scrape(site.url('/yields.csv'))).markdown).toBe(
      '| crop | tonnes |\n| --- | --- |\n| rye | 4 |',
    );
  });

  it("gives the site's status when its error page cannot be read", async () => {
    const picture = Buffer.from('89504e470d0a1a0a0000000d', 'hex');
    site.route('/gone', (_, response) => response.writeHead(404, { 'content-type': 'image/png' }).end(picture));
    expect(await sheaf.scrape(site.url('/gone'))).toMatchObject({
      markdown: '',
      metadata: { statusCode: 404 },
      warning: expect.stringContaining('image/png'),
    });
  });

  it("applies the caller's selectors to a file", async () => {
    expect((await sheaf.scrape(site.url('/yields.csv'), { includeTags: ['td'] })).markdown).toBe('rye\n\n4');
  });

  it('says that a file is corrupt', async () => {
    const { status, body } = await sheaf.post('/v2/scrape', { url: site.url('/torn.pdf') });
    expect([status, body.code]).toEqual([422, 'SCRAPE_FILE_CORRUPT']);
  });
});

describe('POST /v2/parse', () => {
  it("takes an upload from Firecrawl's client", async () => {
    const client = new Firecrawl({ apiUrl: sheaf.url, apiKey: 'fc-any' });
    const document = await client.parse({ data: PDF, filename: 'Ernte März.pdf' }, { formats: ['markdown'] });
    expect(document).toMatchObject({
      markdown: expect.stringContaining('rye'),
      metadata: { sourceURL: 'Ernte März.pdf' },
    });
    expect(await client.getParseFormats()).toContainEqual(expect.objectContaining({ format: 'pdf', available: true }));
  });

  it('takes HTML as JSON, with any format, and fetches nothing', async () => {
    const html = `<meta charset="windows-1252">${PRODUCT}<a href="../next">Weiter</a>`;
    const formats = ['links', 'rawHtml', { type: 'json', selectors: { name: 'h1' } }];
    const { body } = await sheaf.post('/v2/parse', { html, url: site.url('/a/b/c'), formats, mobile: true });
    expect(body.data).toMatchObject({
      links: [site.url('/a/next')],
      rawHtml: html,
      json: { name: 'Getreidemühle Alba' },
    });
    expect(body.data.warning).toBe('mobile has no effect on supplied content.');
    expect(site.requests.map(({ url }) => url)).not.toContain('/a/b/c');
  });

  it('keeps relative links as written when it is given no address', async () => {
    const html = '<p><a href="../a b">Next</a> <a href=" java\nscript:x">Run</a> <img src="i.png" alt="I"></p>';
    const { body } = await sheaf.post('/v2/parse', { html, formats: ['markdown', 'links'] });
    expect(body.data).toMatchObject({ markdown: '[Next](../a%20b) Run ![I](i.png)', links: ['../a b'] });
  });

  it('takes options after the file, and an encoding', async () => {
    const { body } = await upload(Buffer.from('\xcf\xf0\xe8\xe2\xe5\xf2', 'latin1'), 'a.txt', {
      encoding: 'windows-1251',
    });
    expect(body.data.markdown).toBe('Привет');
  });

  it.each([
    ['an empty file', () => upload('', 'a.txt'), 400, 'BAD_REQUEST', /empty/],
    [
      'a picture',
      () => upload(Buffer.from('89504e470d0a1a0a0000000d', 'hex'), 'a.png'),
      400,
      'UNSUPPORTED_FILE_TYPE',
      /png/i,
    ],
    ['a large file', () => upload(Buffer.alloc(LIMITS.uploadBytes + 1), 'a.txt'), 413, 'REQUEST_TOO_LARGE', /limit/],
    ['broken options', () => upload('a', 'a.txt', '{'), 400, 'BAD_REQUEST_INVALID_JSON', /options/],
    ['an unknown option', () => upload('a', 'a.txt', { format: [] }), 400, 'BAD_REQUEST', /"formats"/],
    ['OCR', () => upload(PDF, 'a.pdf', { parsers: [{ type: 'pdf', mode: 'ocr' }] }), 400, 'NOT_SUPPORTED', /OCR/],
    ['no content', () => sheaf.post('/v2/parse', {}), 400, 'BAD_REQUEST', /"html"/],
    [
      'a cut-off form',
      () =>
        sheaf.post('/v2/parse', '--x\r\nContent-Disposition: form-data; name="file"; filename="a"\r\n\r\nab', {
          'content-type': 'multipart/form-data; boundary=x',
        }),
      400,
      'BAD_REQUEST',
      /form/,
    ],
  ])('refuses %s', async (_, send, status, code, message) => {
    const answer = await send();
    expect([answer.status, answer.body.code, answer.body.error]).toEqual([
      status,
      code,
      expect.stringMatching(message),
    ]);
  });
});
