const range = (count, write) => Array.from({ length: count }, (_, index) => write(index)).join('');
const TOPICS = ['World', 'Politics', 'Science', 'Garden', 'Kitchen', 'Travel', 'Sport', 'Culture'];
const links = (prefix) => range(8, (i) => `<li><a href="/${prefix}/${i}">${prefix} ${TOPICS[i]}</a></li>`);

export const paragraph = (n) =>
  `In week ${n} the river rose through the night, and the town moved uphill. Carts went first, then the animals, and last came the miller with ${n + 2} sacks of flour that he would not leave behind.`;

export const paragraphs = (count, from = 0) => range(count, (i) => `<p>${paragraph(from + i)}</p>`);

export const repeat = range;

/** Words that stand only in the furniture of `site`. */
export const FURNITURE = /Menu World|Footer World|Popular World|cookies|newsletter|rights reserved|Sign in/;

/** A page with as much furniture as a real site has, so that the model reads it and not the rules for plain pages. */
export const site = (
  title,
  main,
  head = '',
) => `<!doctype html><html><head><title>${title} | Mill Post</title>${head}</head>
<body><div class="cookie-notice"><p>We use cookies to improve this site.</p><button>Accept cookies</button></div>
<header class="site-header"><a class="logo" href="/"><img src="/logo.png" alt="Logo"></a>
<div class="account"><a href="/login">Sign in</a></div><nav><ul>${links('Menu')}</ul></nav></header>
<div class="layout"><main>${main}</main>
<aside class="sidebar"><h3>Most read</h3><ul>${links('Popular')}</ul>
<div class="newsletter"><h4>Our newsletter</h4><p>Subscribe to the newsletter for a story each week.</p></div></aside></div>
<footer><div class="columns"><h5>Sections</h5><ul>${links('Footer')}</ul></div>
<p class="legal">© Mill Post. All rights reserved.</p></footer></body></html>`;
