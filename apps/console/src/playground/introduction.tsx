export const Introduction = () => (
  <div class="steps">
    <div>
      <h2>Read a page</h2>
      <p>
        Menus and banners are dropped. What is left comes as Markdown, a tree and tables. The sample needs no network.
      </p>
    </div>
    <div>
      <h2>Check each value</h2>
      <p>Give a schema or choose an extractor. Select a field to see where in the text its value stands.</p>
    </div>
    <div>
      <h2>Teach it the rest</h2>
      <p>Correct what is wrong or missing, and save it as an extractor for pages like this one.</p>
    </div>
  </div>
);
