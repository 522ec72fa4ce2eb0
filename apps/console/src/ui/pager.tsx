import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { count } from './format.ts';

// More rows than this at once make the page slow to lay out, and nobody reads them.
export const PAGE_ROWS = 50;

interface Props {
  noun: string;
  from: number;
  size: number;
  /** Left out when the server says only whether there is more. */
  total?: number;
  hasMore?: boolean;
  onMove: (from: number) => void;
}

export function Pager({ noun, from, size, total, hasMore = from + size < (total ?? 0), onMove }: Props) {
  if (!from && !hasMore) return null;
  return (
    <div class="pager">
      <span role="status">
        {total === undefined
          ? `${noun} from ${count(from + 1)}`
          : `${noun} ${count(from + 1)}–${count(Math.min(from + size, total))} of ${count(total)}`}
      </span>
      <button type="button" aria-disabled={!from} onClick={() => onMove(Math.max(0, from - size))}>
        Previous
      </button>
      <button type="button" aria-disabled={!hasMore} onClick={() => hasMore && onMove(from + size)}>
        Next
      </button>
    </div>
  );
}

interface PagedProps<Item> {
  noun: string;
  items: readonly Item[];
  size?: number;
  children: (items: Item[], from: number) => ComponentChildren;
}

/** A list that is all in hand, drawn a page at a time. */
export function Paged<Item>({ noun, items, size = PAGE_ROWS, children }: PagedProps<Item>) {
  const [wanted, setFrom] = useState(0);
  const from = wanted < items.length ? wanted : 0;
  return (
    <>
      {children(items.slice(from, from + size), from)}
      <Pager noun={noun} from={from} size={size} total={items.length} onMove={setFrom} />
    </>
  );
}
