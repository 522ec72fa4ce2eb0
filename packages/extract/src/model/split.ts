/** Where to cut, best first: before a heading, a paragraph, a list item, a line, a sentence, a word. */
const BREAKS = ['\n#', '\n\n', '\n- ', '\n', '. ', '。', ' '];
/** The breaks that belong to the text before them. */
const SENTENCE_ENDS = new Set(['. ', '。', ' ']);
const TABLE_RULE = /^\| ?:?-[-:| ]*$/;
/** A table's head is repeated only if it leaves most of the part to the rows. */
const HEAD_SHARE = 0.25;

const isContinuationByte = (byte = 0) => (byte & 0xc0) === 0x80;

/** How many bytes of `rest` to take. Only the second half of the room is searched, so no part is tiny. */
function cutOf(rest: Buffer, room: number): number {
  if (rest.length <= room) return rest.length;
  const half = Math.ceil(room / 2);
  const tail = rest.subarray(half, room);
  for (const mark of BREAKS) {
    const at = tail.lastIndexOf(mark);
    if (at >= 0) return half + at + (SENTENCE_ENDS.has(mark) ? Buffer.byteLength(mark) : 1);
  }
  let cut = room;
  while (isContinuationByte(rest[cut])) cut--;
  return cut;
}

/** The head of the table that `part` ends in. */
function openTableHead(part: string): string {
  const lines = part.split('\n');
  if (lines.pop() !== '') return '';
  const [names, rule = ''] = lines.slice(lines.findLastIndex((line) => !line.startsWith('|')) + 1);
  return TABLE_RULE.test(rule) ? `${names}\n${rule}\n` : '';
}

/** All of `text`, in parts of at most `maxBytes`. Rows that go on from the last part get their table's head again. */
export function* splitText(text: string, maxBytes: number): Generator<string> {
  let rest = Buffer.from(text);
  let head = '';
  do {
    const cut = cutOf(rest, maxBytes - Buffer.byteLength(head));
    const part = head + rest.toString('utf8', 0, cut);
    yield part;
    rest = rest.subarray(cut);
    head = rest.toString('utf8', 0, 1) === '|' ? openTableHead(part) : '';
    if (Buffer.byteLength(head) > maxBytes * HEAD_SHARE) head = '';
  } while (rest.length);
}
