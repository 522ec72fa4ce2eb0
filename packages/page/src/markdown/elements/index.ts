import { startsNewBox } from '../../dom/boxes.ts';
import { BLOCK } from '../../dom/tags.ts';
import type { ElementReader } from '../flow.ts';
import { EMPHASIS, STRIKETHROUGH, STRONG } from '../inline/line.ts';
import { divider, lineBreak } from './breaks.ts';
import { code, codeBlock, isCodeListing } from './code.ts';
import { heading, title } from './heading.ts';
import { link } from './link.ts';
import { item, list, taskBox } from './list.ts';
import { math } from './math.ts';
import { image, player } from './media.ts';
import { control, enclosed, marked, script } from './phrases.ts';
import { quote } from './quote.ts';
import { showsLineBreaks, span } from './styles.ts';
import { roleTable, table } from './table.ts';
import { roleOf, tab, tabPanel } from './tabs.ts';

const NAMES: [string, ElementReader][] = [
  ['a', link],
  ['audio video', player],
  ['b strong', marked(STRONG)],
  ['blockquote', quote],
  ['br', lineBreak],
  ['button', control],
  ['code kbd samp tt', code],
  ['del s strike', marked(STRIKETHROUGH)],
  ['dir menu ol ul', list],
  ['dt legend summary', title],
  ['em i', marked(EMPHASIS)],
  ['h1 h2 h3 h4 h5 h6', heading],
  ['hr', divider],
  ['img', image],
  ['input', taskBox],
  ['li', item],
  ['listing pre', codeBlock],
  ['math', math],
  ['q', enclosed('“', '”')],
  ['rt', enclosed('(', ')')],
  ['span', span],
  ['sub sup', script],
  ['table', table],
];
const READERS = new Map(NAMES.flatMap(([names, reader]) => names.split(' ').map((name) => [name, reader] as const)));
const ROLES = new Map([
  ['grid', roleTable],
  ['table', roleTable],
  ['tab', tab],
  ['tabpanel', tabPanel],
]);

export const readElement: ElementReader = (element, flow) => {
  if (!flow.line.inCode && startsNewBox(element)) flow.line.space();
  const role = roleOf(element);
  const read = (role && ROLES.get(role)) || READERS.get(element.name);
  const { keepsBreaks } = flow;
  flow.keepsBreaks ||= showsLineBreaks(element);
  if (read) read(element, flow);
  else if (isCodeListing(element)) codeBlock(element, flow);
  else if (element.flags & BLOCK) flow.readBlock(element);
  else flow.readChildren(element);
  flow.keepsBreaks = keepsBreaks;
};
