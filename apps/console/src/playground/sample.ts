/** A made-up shop page. It states the warranty only in a sentence, which leaves one field for the user to teach. */
export const SAMPLE_HTML = `<!doctype html>
<html lang="en">
<head>
  <title>Harvest desk lamp | Fieldwork Supply</title>
  <script type="application/ld+json">
    {"@context": "https://schema.org", "@type": "Product", "name": "Harvest desk lamp", "sku": "FW-2041",
     "offers": {"@type": "Offer", "price": "89.00", "priceCurrency": "EUR"}}
  </script>
</head>
<body>
  <nav><a href="/">Home</a> <a href="/lighting">Lighting</a> <a href="/cart">Cart (0)</a></nav>
  <div class="cookie-banner">We use cookies. <button>Accept all</button></div>
  <main>
    <h1>Harvest desk lamp</h1>
    <p class="price">€89.00</p>
    <p class="stock">In stock</p>
    <p>A quiet lamp for long evenings. The arm stays where you leave it, and the linen shade throws a warm pool of
      light across the whole desk.</p>
    <h2>Specifications</h2>
    <table>
      <tr><th>Detail</th><th>Value</th></tr>
      <tr><td>SKU</td><td>FW-2041</td></tr>
      <tr><td>Material</td><td>Oiled ash and linen</td></tr>
      <tr><td>Height</td><td>46 cm</td></tr>
    </table>
    <h2>Care and repair</h2>
    <p>Every part can be replaced with one screwdriver, and we mend it free for <b class="cover">5 years</b>.</p>
    <ul>
      <li>Dust the shade with a dry brush.</li>
      <li>Oil the wood each autumn.</li>
    </ul>
  </main>
  <footer><a href="/terms">Terms</a> <a href="/privacy">Privacy</a></footer>
</body>
</html>
`;

export const SAMPLE_SCHEMA = `{
  "type": "object",
  "properties": {
    "name": {"type": "string"},
    "price": {"type": "number"},
    "inStock": {"type": "boolean"},
    "material": {"type": "string"},
    "sku": {"type": "string"},
    "warrantyYears": {"type": "integer"}
  }
}`;
