import { expect, test } from 'vitest';
import { listImages, listLinks, readMetadata, selectContent, toHtml } from '../../src/index.ts';
import { markdownIn, open, read } from './support.ts';

test.each([
  ['a,b\n1,2', { contentType: 'application/vnd.ms-excel', fileName: 'A.CSV' }, 'text/csv'],
  ['a,b\n1,2', { contentType: 'text/html', url: 'https://site.test/a.csv?v=1.2' }, 'text/csv'],
  ['name,age\nAnn,3\nBob,4', {}, 'text/csv'],
  ['Well, hello\nYes, please\nNo, thanks', {}, 'text/plain'],
  ['<p align=center>Hi</p>\n\n# A', { contentType: 'text/plain', fileName: 'README.md' }, 'text/markdown'],
  ['{"a":1}\n{"a":2}', { contentType: 'application/json' }, 'application/x-ndjson'],
  ['<?xml version="1.0"?><a/>', { contentType: 'text/html' }, 'application/xml'],
  ['<feed><title>A</title></feed>', { contentType: 'text/xml' }, 'application/atom+xml'],
  ['WEBVTT\n', { fileName: 'a.srt' }, 'text/vtt'],
  ['body { color: red }', { contentType: 'text/css' }, 'text/plain'],
  ['<html><p>Sign in', { contentType: 'application/pdf' }, 'text/html'],
])('%j with %j is %s', async (body, more, type) => {
  expect((await open(body, more)).mediaType).toBe(type);
});

test('Markdown stays as written, and gives its links, images, HTML and front matter', async () => {
  const front = 'title: "A: b"\nauthor:\n  - Ann Lee\ndate: 2024-03-05\nlang: de';
  const body = '# Head\n\n[x](x.md) ![y](/y.png) `[z](z)`\n\n<script>a()</script>';
  const page = await open(`---\n${front}\n---\n${body}\n`, { fileName: 'a.md' });
  expect(markdownIn(page)).toBe(`\`\`\`yaml\n${front}\n\`\`\`\n\n${body}`);
  expect([listLinks(page), listImages(page)]).toEqual([['https://site.test/a/b/x.md'], ['https://site.test/y.png']]);
  expect(toHtml(selectContent(page))).toMatch(/^<h1>Head<\/h1>(?!.*script)/s);
  expect(readMetadata(page)).toMatchObject({
    title: 'A: b',
    author: 'Ann Lee',
    publishedDate: '2024-03-05',
    language: 'de',
  });
});

test('text gives its addresses', async () => {
  const page = await open('See https://a.test/x_(y), and (https://a.test/p.png).');
  expect(listLinks(page)).toEqual(['https://a.test/x_(y)', 'https://a.test/p.png']);
  expect(listImages(page)).toEqual(['https://a.test/p.png']);
});

test.each([
  ['a quoted meta', 'Write <meta charset=gbk> for a café.', 'Write <meta charset=gbk> for a café.'],
  ['a stray Western byte', Buffer.concat([Buffer.from('déjà Zo'), Buffer.from('ë!', 'latin1')]), 'déjà Zoë!'],
  [
    'a short Western text',
    Buffer.from('# Café crème\n\nSee this, déjà vu.', 'latin1'),
    '# Café crème\n\nSee this, déjà vu.',
  ],
  ['terminal colours', '\x1b[32mok\x1b[0m done\0', 'ok done'],
  ['long numbers in JSON', '[12345678901234567890]', '```json\n[12345678901234567890]\n```'],
  ['other XML', '<?xml version="1.0"?>\n<a>b</a>', '```xml\n<?xml version="1.0"?>\n<a>b</a>\n```'],
])('reads %s', async (_, body, markdown) => {
  expect(await read(body)).toBe(markdown);
});

test.each([
  [
    'RSS 2',
    `<rss><channel><title>News</title><item><title>A &amp; B</title><link>https://a.test/1</link><dc:creator>Ann</dc:creator>
     <description>Short</description><content:encoded><![CDATA[<p>It <b>rose]]></content:encoded></item><item><title>C</title></item></channel></rss>`,
  ],
  [
    'RSS 1',
    `<rdf:RDF xmlns="http://purl.org/rss/1.0/"><channel><title>News</title></channel><item><title>A &amp;amp; B</title><link>https://a.test/1</link>
     <dc:creator>Ann</dc:creator><description>It &lt;b>rose&lt;/b></description></item><item><title>C</title></item></rdf:RDF>`,
  ],
  [
    'Atom',
    `<feed><title>News</title><entry><title>A &amp; B</title><link rel="edit" href="/e"/><link href="https://a.test/1"/><author><name>Ann</name></author>
     <content type="xhtml"><div>It <b>rose</b></div></content></entry><entry><title>C</title></entry></feed>`,
  ],
])('reads %s', async (_, xml) => {
  const page = await open(xml);
  expect(markdownIn(page)).toBe('# News\n\n## [A & B](https://a.test/1)\n\nAnn\n\nIt **rose**\n\n## C');
  expect(readMetadata(page).title).toBe('News');
});
