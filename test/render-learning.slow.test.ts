import { afterAll, expect, it } from 'vitest';
import { eventually } from './support/eventually.ts';
import { ARTICLE } from './support/pages.ts';
import { useService } from './support/service.ts';
import { startSite } from './support/site.ts';

const { sheaf } = useService({});
const sites = [];
afterAll(() => Promise.all(sites.map((site) => site.close())));

/** A site whose every page is `html`. Gives a function that scrapes its next page. */
async function siteOf(html, routes = {}) {
  const site = await startSite(routes);
  sites.push(site);
  let count = 0;
  return (page = html, options = {}) => {
    site.route(`/${++count}`, page);
    return sheaf.scrape(site.url(`/${count}`), options);
  };
}

it('finds out that complete-looking pages gain content, and renders them from then on', async () => {
  const more =
    'Barley and oats need a gentler stroke than wheat, since their husks cling and the kernels bruise. '.repeat(4);
  const source = `document.querySelector('article').append(Object.assign(document.createElement('p'), {textContent: '${more}'}))`;
  const prose = `<p>${'The floor is swept, the sheaves are laid head to head, and the work begins again. '.repeat(70)}</p>`;
  const next = await siteOf(
    ARTICLE.replace('</article>', `${prose.slice(0, 900)}</p></article><script src="/a.js"></script>`),
    {
      '/a.js': (_, response) => response.end(source),
    },
  );
  for (let page = 0; page < 25; page++) expect((await next()).metadata.renderedWith).toBe('http');
  await eventually(async () => {
    const { markdown, metadata } = await next();
    expect([markdown, metadata.renderReason]).toEqual([
      expect.stringContaining('Barley'),
      expect.stringContaining('other pages'),
    ]);
  });
});

it('stops rendering for a sign that never adds anything, but not a page that is a shell', async () => {
  const idle = '<div id="root"></div><script src="/idle.js"></script>';
  const next = await siteOf(
    ARTICLE.replace('</article>', `<p>${'More on the same matter follows here. '.repeat(5)}</p>${idle}</article>`),
  );
  for (let page = 0; page < 5; page++) expect((await next()).metadata.renderedWith).toBe('browser');
  await eventually(async () => expect((await next()).metadata.renderedWith).toBe('http'));
  expect((await next(idle)).metadata.renderedWith).toBe('browser');
});

it('does not unlearn a good sign from requests whose selectors leave the scripted part out', async () => {
  const html = ARTICLE.replace(
    '</article>',
    `<p>${'More on the same matter follows here. '.repeat(5)}</p><div id="root"></div><script src="/fill.js"></script></article>`,
  );
  const source =
    "document.querySelector('#root').innerHTML = '<p>Barley fetched 212 euros a tonne at the last market.</p>'";
  const next = await siteOf(html, { '/fill.js': (_, response) => response.end(source) });
  for (let page = 0; page < 7; page++) await next(html, { excludeTags: ['#root'] });
  expect((await next()).markdown).toContain('Barley');
});
