export const ARTICLE = `<!doctype html><html lang="en"><head>
<title>Threshing by hand | Field Notes</title>
<meta name="description" content="How grain is parted from straw.">
<meta name="author" content="The Field Notes desk">
<meta property="og:site_name" content="Field Notes">
<meta property="article:published_time" content="2025-03-04T08:00:00Z">
<link rel="canonical" href="/threshing">
</head><body>
<nav><a href="/">Home</a> <a href="/shop">Shop</a> <a href="/contact">Contact</a></nav>
<main><article>
<h1>Threshing by hand</h1>
<p>A flail is two sticks joined by a strap. Swung in rhythm over a dry sheaf, it knocks the grain from the ear without
crushing it, and two people can clear a small field's harvest in a week of short days.</p>
<img src="/flail.jpg" alt="A flail">
<p class="aside">Afterwards the grain is tossed in a light wind, which carries off the chaff. Our guide to
<a href="winnowing" data-id="7">winnowing</a> shows how to build a tray for it from willow and cloth.</p>
</article></main>
<footer><a href="/privacy">Privacy policy</a> All rights reserved.</footer>
</body></html>`;

export const PRODUCT = `<!doctype html><html lang="de"><head><title>Getreidemühle</title></head><body><main>
<h1>Getreidemühle Alba</h1>
<p>Preis: <span class="price">€1.249,50</span></p>
<ul class="tags"><li>Buche</li><li>Granit</li></ul>
</main></body></html>`;

export const SCRIPTED = `<!doctype html><html><head><title>App</title></head><body><div id="root"></div>
<script>document.getElementById('root').innerHTML = '<h1>Written by ' + 'a script</h1>'</script></body></html>`;

export const sendHtml = (response, html, status = 200, headers = {}) =>
  response.writeHead(status, { 'content-type': 'text/html; charset=utf-8', ...headers }).end(html);
