import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';

const GENERATED_PAGES = 40;
const WORDS =
  'the of and a to in grain field harvest mill stone flour wind straw barn season measure village river road market'.split(
    ' ',
  );

/** The same sequence for the same seed (Park and Miller's generator). */
export function seededRandom(seed: number): () => number {
  let state = seed + 1;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

export const repeat = (count: number, make: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => make(index)).join('');

export const wordsFrom = (random: () => number) => (count: number) =>
  repeat(count, () => `${WORDS[Math.floor(random() * WORDS.length)]} `).trim();

/** A news page of about 150 KB: mostly scripts, styles and menus, with an article in the middle. */
export function generatePage(seed: number): string {
  const words = wordsFrom(seededRandom(seed));
  const menu = (items: number) =>
    `<ul class="menu">${repeat(items, (i) => `<li class="menu-item item-${i}"><a class="link" href="/topic/${i}"><span>${words(2)}</span></a></li>`)}</ul>`;
  const card = (i: number) =>
    `<div class="card"><a href="/story/${i}"><img src="/thumb/${i}.jpg" alt=""><h3>${words(7)}</h3></a><p>${words(18)}</p></div>`;
  const section = (i: number) =>
    `<h2>${words(4)}</h2>${repeat(5, () => `<p>${words(35)}, <a href="/ref/${i}">${words(3)}</a> and <em>${words(2)}</em> ${words(25)}.</p>`)}`;
  return `<!doctype html><html lang="en"><head><title>${words(6)} | Courier</title>
${repeat(30, (i) => `<meta name="fact-${i}" content="${words(6)}">`)}
<style>${repeat(700, (i) => `.rule-${i}{margin:${i}px;color:#333}`)}</style>
<script>window.config=[${repeat(900, (i) => `{"id":${i},"name":"${words(6)}"},`)}]</script></head>
<body><header><nav>${menu(200)}</nav></header><div class="layout"><main><article><h1>${words(6)}</h1>${repeat(5, section)}</article></main>
<aside class="related">${repeat(40, card)}</aside></div><footer>${menu(100)}</footer></body></html>`;
}

/** The `.html` and `.html.gz` files of a folder or, with none given, generated pages. */
export function loadPages(folder: string | undefined): Buffer[] {
  if (!folder) return Array.from({ length: GENERATED_PAGES }, (_, seed) => Buffer.from(generatePage(seed)));
  const names = readdirSync(folder).filter((name) => /\.html?(?:\.gz)?$/.test(name));
  if (!names.length) throw new Error(`${folder} has no .html or .html.gz files.`);
  return names.sort().map((name) => {
    const bytes = readFileSync(join(folder, name));
    return name.endsWith('.gz') ? gunzipSync(bytes) : bytes;
  });
}
