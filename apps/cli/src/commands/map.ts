import { FETCH_FLAGS, fetchOptions, INPUT_FLAGS, overlay, readOptions } from '../client/page-options.ts';
import { useSheaf } from '../client/use-sheaf.ts';
import type { Verb } from '../client/verb.ts';
import { EXIT } from '../exit.ts';
import { OutFolder } from '../output/folder.ts';
import { jsonText } from '../output/printable.ts';
import { showProgress } from '../output/progress.ts';
import { note, print } from '../output/streams.ts';

const { 'wait-for': _, ...MAP_FETCH_FLAGS } = FETCH_FLAGS;

export const map: Verb = {
  usage: ['URL [flags]'],
  about: "Prints a site's addresses, one a line, from its sitemaps and links.",
  flags: {
    limit: { short: 'n', value: 'N', meaning: 'the most addresses (5000)' },
    search: { value: 'WORDS', meaning: 'put the addresses with these words first' },
    sitemap: { value: 'USE', meaning: 'include (default), skip or only' },
    timeout: { value: 'MS', meaning: 'milliseconds for the whole map' },
    ...MAP_FETCH_FLAGS,
    json: { meaning: 'give a JSON list, with titles' },
    out: { short: 'o', value: 'FOLDER', meaning: 'write a file, and print its path' },
    ...INPUT_FLAGS,
  },
  examples: [
    'sheaf map https://example.com > urls.txt',
    'sheaf map https://example.com --search pricing --limit 5 --json',
  ],
  async run(call) {
    call.takesAtMost(1);
    const url = call.word(0, 'an address');
    const base = await readOptions(call);
    const options = overlay(base, {
      ...fetchOptions(call, base),
      limit: call.number('limit'),
      search: call.text('search'),
      sitemap: call.oneOf('sitemap', ['include', 'skip', 'only']),
    });
    const out = call.text('out');
    const folder = out ? new OutFolder(out) : undefined;
    return useSheaf(call, async ({ sheaf, signal }) => {
      showProgress('Mapping…');
      const { links, warning } = await sheaf.map(url, { ...options, signal });
      if (warning) note(warning);
      const text = call.has('json') ? `${jsonText(links, 2)}\n` : links.map((link) => `${link.url}\n`).join('');
      await print(folder ? await folder.save(url, call.has('json') ? 'json' : 'txt', text) : text);
      return EXIT.done;
    });
  },
};
