import fc from 'fast-check';

const INHERITED_KEYS = ['__proto__', 'constructor', 'prototype', 'toString', 'hasOwnProperty', 'length'];

/** Text that tends to find the edge of any parser. None of it is an address. */
export const AWKWARD = [
  ...INHERITED_KEYS,
  ...[
    '',
    ' ',
    '\0',
    '\r',
    '\n',
    '\r\n',
    '\t',
    '\x7f',
    '\u2028',
    '\ufeff',
    '\ud800',
    '\udfff',
    '😀',
    'İ',
    'ß',
    '٣',
    '漢',
  ],
  ...['%', '%zz', '%00', '%ED%A0%80', '\\', '\\u', '$&', '{{', '}}', '-1', '0', '1e999', 'NaN', '9'.repeat(25)],
  ...'"\'`()[]{}<>*?|,;:=#&~^+.',
];

/** Sentences of a grammar's words, in any order. */
export const soup = (words, maxLength = 30) =>
  fc
    .array(
      fc.oneof(
        { weight: 5, arbitrary: fc.constantFrom(...words) },
        { weight: 1, arbitrary: fc.constantFrom(...AWKWARD) },
      ),
      { maxLength, size: 'max' },
    )
    .map((parts) => parts.join(''));

const EDITS = {
  insert: (text, at, _span, word) => text.slice(0, at) + word + text.slice(at),
  replace: (text, at, span, word) => text.slice(0, at) + word + text.slice(at + (span % 8)),
  remove: (text, at, span) => text.slice(0, at) + text.slice(at + span),
  cut: (text, at) => text.slice(0, at),
  repeat: (text, at, span) => text.slice(0, at) + text.slice(at, at + span).repeat(20) + text.slice(at),
  // Thousands of one word find recursion and backtracking.
  flood: (text, at, span, word) => text.slice(0, at) + word.repeat(span % 8 ? 2 : 5000) + text.slice(at),
};

/** One of `samples` after a few edits. */
export function mutated(samples, words = []) {
  const edit = fc.tuple(
    fc.constantFrom(...Object.keys(EDITS)),
    fc.noBias(fc.nat(99_999)),
    fc.nat(60),
    fc.constantFrom(...words, ...AWKWARD),
  );
  const apply = (text, [name, at, span, word]) => EDITS[name](text, at % (text.length + 1), span, word);
  return fc
    .tuple(fc.constantFrom(...samples), fc.array(edit, { maxLength: 5 }))
    .map(([sample, edits]) => edits.reduce(apply, sample));
}

export const texts = (samples, words) => fc.oneof(mutated(samples, words), soup(words));

export const awkwardJson = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom(...AWKWARD),
    fc.constantFrom(null, true, false, 0, 1, -1, 0.5, 2 ** 31, 2 ** 53, 1e308, 1e-300),
    fc.array(tie('value'), { maxLength: 3 }),
    fc.array(fc.tuple(fc.constantFrom(...AWKWARD), tie('value')), { maxLength: 3 }).map(Object.fromEntries),
    fc.constantFrom(...INHERITED_KEYS).map((key) => ({ [key]: { polluted: true } })),
  ),
})).value;

/** Follows `turns` into a value, and there replaces it, or drops, renames or adds a member. */
function editJson(value, [turn, ...turns], edit) {
  if (turn === undefined || typeof value !== 'object' || value === null) return edit.value;
  const entries = Object.entries(value);
  const at = turn % (entries.length || 1);
  const [key, member] = entries[at] ?? [edit.key, null];
  const last = { drop: [], rename: [[edit.key, member]], add: [entries[at] ?? [key, member], [edit.key, edit.value]] };
  const changed = (!turns.length && last[edit.kind]) || [[key, editJson(member, turns, edit)]];
  const result = entries.toSpliced(at, 1, ...changed);
  return Array.isArray(value) ? result.map(([, item]) => item) : Object.fromEntries(result);
}

export function mutatedJson(samples) {
  const edit = fc.record({
    turns: fc.array(fc.nat(30), { minLength: 1, maxLength: 5 }),
    kind: fc.constantFrom('replace', 'drop', 'rename', 'add'),
    key: fc.constantFrom(...AWKWARD),
    value: awkwardJson,
  });
  return fc
    .tuple(samples, fc.array(edit, { minLength: 1, maxLength: 2 }))
    .map(([sample, edits]) => edits.reduce((value, one) => editJson(value, one.turns, one), sample));
}
