const WORDS = ['Amber', 'Birch', 'Cedar', 'Dune', 'Ember', 'Fjord', 'Grove', 'Heath', 'Iris', 'Juniper', 'Kestrel'];
const word = (number) => WORDS[number % WORDS.length];

export const SHOP_SCHEMA = {
  type: 'object',
  properties: {
    item: { type: 'string' },
    maker: { type: 'string' },
    deposit: { type: 'number' },
    bay: { type: 'string' },
  },
  required: ['item', 'maker', 'deposit'],
};

/** What page `number` holds. Every seventh has no bay. */
export const itemOf = (number) => ({
  item: `${word(number)} ${word(number * 3 + 1).toLowerCase()} lamp no. ${number}`,
  maker: `${word(number * 5 + 2)} & ${word(Math.floor(number / 3))} Works`,
  deposit: 20 + ((number * 37) % 400) + 0.5,
  ...(number % 7 !== 6 && { bay: `R${100 + number}-${word(number + 4)}` }),
});

const tag = (name, kind, text) => (text === undefined ? '' : `<${name} class="${kind}">${text}</${name}>`);
const money = (amount) => `$${amount.toFixed(2)}`;

/** Two templates, each before and after a redesign. Old class names live on in the new ones, on other values. */
const LAYOUTS = {
  card: ({ item, maker, deposit, bay }) =>
    tag(
      'div',
      'card',
      tag('h2', 'what', item) + tag('p', 'who', maker) + tag('p', 'sum', money(deposit)) + tag('p', 'where', bay),
    ),
  sheet: ({ item, maker, deposit, bay }) =>
    tag(
      'section',
      'sheet',
      tag('h3', 'head', item) +
        tag('div', 'facts', tag('p', 'firm', maker) + tag('p', 'due', money(deposit)) + tag('p', 'spot', bay)),
    ),
  newCard: ({ item, maker, deposit, bay }) =>
    tag(
      'div',
      'tile',
      tag('p', 'what', money(deposit)) +
        tag('h2', 'tile-name', item) +
        tag('p', 'tile-by', maker) +
        tag('p', 'tile-at', bay),
    ),
  newSheet: ({ item, maker, deposit, bay }) =>
    tag(
      'section',
      'panel',
      tag('h3', 'firm', item) + tag('p', 'head', maker) + tag('p', 'owed', money(deposit)) + tag('p', 'nook', bay),
    ),
};

export const shopPage = (layout, values) =>
  `<html lang="en"><title>Hire shop</title><main>${LAYOUTS[layout](values)}<p>Everything here is for hire by the week, and is cleaned before it leaves us.</p></main></html>`;

/** A scripted model that knows the shop, and answers the fields that it is asked for. */
export const shopModel =
  (more = {}) =>
  ({ body }) => {
    const number = Number(/lamp no\\?\. (\d+)/.exec(body.messages.at(-1).content)?.[1]);
    const known = { ...itemOf(number), ...more };
    const asked = Object.keys(body.response_format.json_schema.schema.properties);
    return JSON.stringify(Object.fromEntries(asked.map((name) => [name, known[name] ?? null])));
  };
