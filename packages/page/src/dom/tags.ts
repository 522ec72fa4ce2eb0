/** What the HTML standard says of each element, as bits, so that hot loops need no look-up by name. */
export const VOID = 1;
/** Starts a new line when displayed. */
export const BLOCK = 2;
/** Its content is never displayed as text. */
export const UNSEEN = 4;
/** Its text holds no character references. */
export const RAW_TEXT = 8;
export const HEADING = 16;
export const FORMATTING = 32;
/** A stray inline end tag cannot close it. */
export const SPECIAL = 64;
/** No tag inside it closes an element outside it. */
export const SCOPE = 128;
export const CLOSES_P = 256;
export const HEAD_CONTENT = 512;
export const TABLE_PART = 1024;
/** Holds only table parts; anything else is moved before the table. */
export const TABLE_FRAME = 2048;
/** Formatting left open outside it does not continue inside it. */
export const FORMATTING_BARRIER = 4096;
/** Ends SVG or MathML that was left open. */
export const ENDS_FOREIGN = 8192;
/** An SVG or MathML element whose children are SVG or MathML too. */
export const FOREIGN = 16384;

const HEADINGS = 'h1 h2 h3 h4 h5 h6';
const TABLE_PARTS = 'caption col colgroup tbody td tfoot th thead tr';
const SECTIONS = `address article aside blockquote center dd details dialog dir div dl dt fieldset figcaption figure
  footer form header hgroup hr li listing main menu nav ol p plaintext pre search section summary table ul xmp ${HEADINGS}`;

const NAMES_BY_FLAG: [number, string][] = [
  [VOID, 'area base basefont bgsound br col embed frame hr img input keygen link meta param source track wbr'],
  [BLOCK, `${SECTIONS} ${TABLE_PARTS} body html legend optgroup option`],
  [UNSEEN, 'datalist head iframe noembed noframes noscript rp script style template title'],
  [RAW_TEXT, 'iframe noembed noframes plaintext script style xmp'],
  [HEADING, HEADINGS],
  [FORMATTING, 'a b big code em font i nobr s small strike strong tt u'],
  [SPECIAL, `${SECTIONS} ${TABLE_PARTS} applet body button head html marquee noscript object select template`],
  [SCOPE, 'applet caption html marquee noscript object table td template th'],
  [CLOSES_P, SECTIONS],
  [HEAD_CONTENT, 'base basefont bgsound link meta noframes noscript script style template title'],
  [TABLE_PART, TABLE_PARTS],
  [TABLE_FRAME, 'colgroup table tbody tfoot thead tr'],
  [FORMATTING_BARRIER, 'applet caption marquee noscript object td template th'],
  [
    ENDS_FOREIGN,
    `b big blockquote body br center code dd div dl dt em embed head hr i img li listing menu meta nobr ol p pre ruby s
    small span strike strong sub sup table tt u ul var ${HEADINGS}`,
  ],
];

const FLAGS = new Map<string, number>();
for (const [flag, names] of NAMES_BY_FLAG) {
  for (const name of names.split(/\s+/)) FLAGS.set(name, (FLAGS.get(name) ?? 0) | flag);
}

export const flagsOf = (name: string): number => FLAGS.get(name) ?? 0;
