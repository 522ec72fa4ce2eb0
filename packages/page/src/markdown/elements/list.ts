import type { Element } from '../../dom/nodes.ts';
import type { ElementReader, Flow } from '../flow.ts';
import { MarkdownNode } from '../tree.ts';

/** CommonMark's item numbers have nine digits at most, and no sign. */
const MAX_NUMBER = 999_999_999;

function numberIn(element: Element, attribute: string): number | undefined {
  const number = Number.parseInt(element.getAttribute(attribute) ?? '', 10);
  return Number.isNaN(number) ? undefined : number;
}

function readItems(element: Element, flow: Flow): void {
  const ordered = element.name === 'ol';
  const reversed = ordered && element.hasAttribute('reversed');
  const next = numberIn(element, 'start') ?? (reversed ? element.children.length : 1);
  const outer = flow.list;
  flow.list = { ordered, next, step: reversed ? -1 : 1, node: undefined };
  flow.readBlock(element);
  flow.list = outer;
}

export const list: ElementReader = (element, flow) => {
  flow.endLine();
  const open = flow.list?.node;
  const previousItem = open && open === flow.container.last ? open.last : undefined;
  // Editors put a sub-list beside its item rather than inside it.
  if (previousItem && flow.canNest) flow.within(previousItem, () => readItems(element, flow));
  else readItems(element, flow);
};

/** Two numbered lists in a row would run together unless their markers differ. */
function delimiterAfter(previous: MarkdownNode | undefined): string {
  return previous?.nodeName === 'list' && previous.nodeValue === '.' ? ')' : '.';
}

export const item: ElementReader = (element, flow) => {
  const state = flow.list ?? { ordered: false, next: 1, step: 1, node: undefined };
  const number = numberIn(element, 'value') ?? state.next;
  state.next = number + state.step;
  // In a cell each item gets a line, where a bullet would be a stray dash.
  if (!flow.canNest || (flow.inCell && !state.ordered)) return flow.readBlock(element);
  const node = new MarkdownNode('item');
  const outer = flow.list;
  flow.list = undefined;
  flow.within(node, () => flow.readChildren(element));
  flow.list = outer;
  if (!node.last) return;
  const { container } = flow;
  if (!state.node || state.node !== container.last) {
    state.node = container.append(new MarkdownNode('list', state.ordered ? delimiterAfter(container.last) : '-'));
  }
  node.nodeValue = (state.ordered ? Math.min(Math.max(number, 0), MAX_NUMBER) : '') + state.node.nodeValue;
  state.node.append(node);
};

export const taskBox: ElementReader = (element, { line, container }) => {
  if (container.nodeName !== 'item' || container.last || !line.isEmpty) return;
  line.add('raw', element.hasAttribute('checked') ? '[x]' : '[ ]');
  line.space();
};
