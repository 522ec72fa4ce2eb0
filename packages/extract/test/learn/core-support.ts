import { openPage } from '@sheaf/page';
import { learnSelectors } from '../../src/learn/index.ts';
import { compileSchema } from '../../src/schema/compile.ts';
import { planOf } from '../../src/selectors/plan.ts';
import { readSelectors } from '../../src/selectors/read.ts';

export const pageOf = (html, language = 'en') =>
  openPage({
    url: 'https://shop.example/a/page',
    body: Buffer.from(`<html lang="${language}">${html}`),
    contentType: 'text/html; charset=utf-8',
  });

/** Learns from pairs of markup and values. `read` applies the result to other markup. */
export function learn(schema, examples, language = 'en') {
  const learned = learnSelectors(
    schema,
    examples.map(([html, values]) => ({ page: pageOf(html, language), values })),
  );
  const read = (html) =>
    readSelectors(planOf(learned.selectors, compileSchema(schema).shape), pageOf(html, language), {
      markdown: '',
      language,
    }).value;
  return { ...learned, read };
}
