import { useState } from 'preact/hooks';
import { clip, counted } from '../ui/format.ts';
import { PAGE_ROWS, Paged } from '../ui/pager.tsx';
import { Scroller } from '../ui/scroller.tsx';
import { own } from './json.ts';

// Branches start open while that shows about this many nodes. The others are drawn when they are opened.
const OPEN_NODES = 300;

function listAt(node: unknown, key: string): unknown[] {
  const list = own(node, key);
  return Array.isArray(list) ? list : [];
}

function wordsOf(node: unknown): string {
  const text = own(node, 'text') ?? own(node, 'alt');
  if (typeof text === 'string') return text;
  if (own(node, 'type') === 'hardbreak') return ' ';
  return listAt(node, 'content').map(wordsOf).join('');
}

function summaryOf(node: unknown): string {
  const type = own(node, 'type');
  if (type === 'list') return counted(listAt(node, 'items').length, 'item');
  if (type !== 'table') return clip(wordsOf(node));
  return `${counted(listAt(node, 'rows').length, 'row')}, ${counted(listAt(node, 'header').length, 'column')}`;
}

function Branch({ node, room }: { node: unknown; room: number }) {
  const children = [...listAt(node, 'children'), ...listAt(node, 'items')];
  const [isOpen, setOpen] = useState(Math.min(children.length, PAGE_ROWS) <= room);
  const title = (
    <>
      <b>{[own(node, 'type') ?? 'item', own(node, 'level') ?? own(node, 'language')].join(' ').trim()}</b>{' '}
      {summaryOf(node)}
    </>
  );
  if (!children.length) return <div class="leaf">{title}</div>;
  return (
    <details open={isOpen} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>{title}</summary>
      {isOpen && (
        <Paged noun="Nodes" items={children}>
          {(page, from) => (
            <ul>
              {page.map((child, index) => (
                <li key={from + index}>
                  <Branch node={child} room={room / page.length - 1} />
                </li>
              ))}
            </ul>
          )}
        </Paged>
      )}
    </details>
  );
}

/** The outline of the document's blocks. The JSON tab has the tree in full. */
export const TreeView = ({ tree }: { tree: unknown }) => (
  <Scroller label="Document tree" class="tree">
    <ul>
      <li>
        <Branch node={tree} room={OPEN_NODES} />
      </li>
    </ul>
  </Scroller>
);
