import { useEffect, useRef, useState } from 'preact/hooks';

// Quick enough to read as live, and slow enough that an open console is no load on the server.
const POLL_MS = 1000;

interface Outcome<Value> {
  value?: Value;
  error?: unknown;
}

/** Loads now and whenever `inputs` change, and then again for as long as `isLive` says that the value may change. */
export function useLoad<Value>(load: () => Promise<Value>, inputs: unknown[], isLive = (_value: Value) => false) {
  const [outcome, setOutcome] = useState<Outcome<Value>>({});
  const [round, setRound] = useState(0);
  useEffect(() => {
    let [isCurrent, polling] = [true, false];
    let timer: number | undefined;
    async function step() {
      if (!(polling && document.hidden)) {
        try {
          const value = await load();
          polling = isLive(value);
          if (isCurrent) setOutcome({ value });
        } catch (error) {
          if (isCurrent) setOutcome((last) => ({ ...last, error }));
        }
      }
      if (isCurrent && polling) timer = window.setTimeout(step, POLL_MS);
    }
    void step();
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [...inputs, round]);
  return { ...outcome, reload: () => setRound((last) => last + 1) };
}

/** Work that the user starts. A second start while it runs is ignored, so a double click makes one job. */
export function useAction<Value>() {
  const [state, setState] = useState<Outcome<Value> & { busy: boolean }>({ busy: false });
  const running = useRef(false);
  async function run(work: () => Promise<Value>) {
    if (running.current) return;
    running.current = true;
    setState(({ value }) => ({ value, busy: true }));
    try {
      setState({ value: await work(), busy: false });
    } catch (error) {
      setState({ error, busy: false });
    }
    running.current = false;
  }
  return { ...state, run };
}

/** Moves the focus to a view's heading when the view appears, since the link that led there is gone. */
export function useHeadingFocus() {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => heading.current?.focus(), []);
  return heading;
}
