import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { boundary } from './format.ts';
import { Pager } from './pager.tsx';
import { Scroller } from './scroller.tsx';
import { runsOf, type Span } from './text-runs.ts';

// A long article fits, and a browser lays it out within a frame or two.
const WINDOW_CHARACTERS = 40_000;
// What is shown before a mark that lies past the first window.
const LEAD_CHARACTERS = 2000;

/** Text of any length, a window at a time. It turns and scrolls to `marked`. */
export function LongText({ label, text, marked }: { label: string; text: string; marked?: Span }) {
  const box = useRef<HTMLElement>(null);
  const [turned, setTurned] = useState<{ from: number; text: string; marked?: Span }>();
  const home = marked && marked.end > WINDOW_CHARACTERS ? Math.max(0, marked.start - LEAD_CHARACTERS) : 0;
  const from = turned?.text === text && turned.marked === marked ? turned.from : home;
  const start = boundary(text, from);
  const shown = text.slice(start, boundary(text, from + WINDOW_CHARACTERS));

  useLayoutEffect(() => {
    const mark = box.current?.querySelector('mark');
    // Only the box moves: scrolling the page would take the selected field out of sight.
    box.current?.scrollTo({ top: mark ? mark.offsetTop - box.current.clientHeight / 2 : 0 });
  }, [text, marked, from]);

  return (
    <>
      <Scroller label={label} class="text" boxRef={box}>
        <pre>
          {runsOf(shown, marked && { start: marked.start - start, end: marked.end - start }).map((run, index) => {
            const Tag = run.isMarked ? 'mark' : 'span';
            return (
              <Tag key={index} class={run.isHeading ? 'heading' : undefined}>
                {run.text}
              </Tag>
            );
          })}
        </pre>
      </Scroller>
      <Pager
        noun="Characters"
        from={from}
        size={WINDOW_CHARACTERS}
        total={text.length}
        onMove={(next) => setTurned({ from: next, text, marked })}
      />
    </>
  );
}
