import { repeat, seededRandom, wordsFrom } from './pages.ts';

const LIST_DEPTH = 10;

/** Pages that grow in one way each. Size 1 is about 400 KB. */
export function growingPage(shape: string, size: number): Buffer {
  const words = wordsFrom(seededRandom(size));
  const bodies: Record<string, () => string> = {
    'many siblings': () => repeat(2500 * size, (i) => `<p>${words(20)} <a href="/${i}">${words(2)}</a>.</p>`),
    'a long table': () =>
      `<table><tr><th>No.<th>Name<th>Note${repeat(4000 * size, (i) => `<tr><td>${i}</td><td>${words(2)}</td><td>${words(8)}</td></tr>`)}</table>`,
    'deep lists': () =>
      repeat(600 * size, () => repeat(LIST_DEPTH, () => `<ul><li>${words(8)}`) + '</li></ul>'.repeat(LIST_DEPTH)),
  };
  return Buffer.from(`<!doctype html><title>Growth</title><main><h1>Growth</h1>${bodies[shape]?.()}</main>`);
}

export const SHAPES = ['many siblings', 'a long table', 'deep lists'];
