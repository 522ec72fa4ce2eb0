import { check, cuts, inSession, letters, MB, PAGE, refused, repeat, scrape, scrapeOf, times } from '../calls.ts';

const actions = (make, more = {}) => ({ send: (context, size) => scrape(context, { actions: make(size) }), ...more });
const step = (make) => ({ send: (context, size) => inSession(context, (take) => take(make(size))) });
const script = (code) => ({ type: 'executeJavascript', script: code });
const failedAction = refused('SCRAPE_ACTION_ERROR');
const LOOK = { type: 'verifyUrl', pattern: '.' };

/** Noise does not compress, so its screenshot has three bytes a pixel. */
const noise = (
  bytes,
  height = Math.round(bytes / 3 / 1280),
) => `<body style="margin:0"><canvas width=1280 height=${height}></canvas><script>
  const context = document.querySelector('canvas').getContext('2d'), image = context.createImageData(1280, ${height});
  const pixels = new Uint32Array(image.data.buffer);
  for (let at = 0; at < pixels.length; at++) pixels[at] = 0xff000000 | (Math.random() * 0xffffff);
  context.putImageData(image, 0, 0);</script>`;

export const BROWSER = {
  actions: actions((size) => times(size, () => script('1'))),
  actionTextLength: actions((size) => [script(`'${letters(size - 9)}'.length`)], { factor: 50 }),
  scrolls: actions((size) => [{ type: 'scroll', untilEnd: true, maxScrolls: size }], {
    inPart: 'The value is accepted; the page ends sooner.',
  }),
  scriptResultBytes: actions((size) => [script(`'a'.repeat(${size - 2})`)], { past: failedAction }),
  captureBytes: {
    share: 0.95,
    factor: 2.5,
    isSlow: true,
    past: failedAction,
    send: (context, size) => scrapeOf(context, noise(size), { actions: [{ type: 'screenshot', fullPage: true }] }),
  },
  actionResultBytes: {
    share: 0.98,
    factor: 4,
    isSlow: true,
    past: failedAction,
    send: (context, size) =>
      scrapeOf(context, `${PAGE}<p hidden>${letters(0.98 * 5 * MB)}</p>`, {
        actions: times(Math.round(size / 5 / MB), () => ({ type: 'scrape' })),
      }),
  },
  artifactBytes: {
    notTried: 'It takes some forty of the largest screenshots, at seconds each.',
    coveredBy: ['packages/store/test/artifacts.test.ts', "keeps each tenant's newest files within its budget"],
  },
  waitForMs: { waits: true, send: (context, size) => scrape(context, { waitFor: size }) },
  snapshotElements: {
    send: (context, size) => {
      context.site.route('/', '<button>Go</button>'.repeat(1000));
      return inSession(context, (take) => take({ type: 'snapshot', limit: size }));
    },
    works: (answer, size) => check(answer.body.data?.elements.length === size, answer),
  },
  snapshotsKept: {
    factor: 5,
    past: refused('STALE_ELEMENT', /snapshot/),
    send: (context, size) =>
      inSession(context, async (take) => {
        const [{ id }] = (await take({ type: 'snapshot' })).body.data.elements;
        await repeat(size - 1, () => take({ type: 'snapshot' }));
        return take({ type: 'click', elementId: id });
      }),
  },
  sessionTextLength: { ...step((size) => ({ type: 'type', selector: 'input', text: letters(size) })), factor: 50 },
  waitingSteps: {
    share: 0.99,
    factor: 10,
    past: refused('SESSION_LIMIT'),
    send: (context, size) =>
      inSession(context, async (take) => {
        const slow = take({ type: 'verifyText', text: 'absent', timeout: 3000 });
        const answers = await Promise.all([slow, ...times(size, () => take(LOOK))]);
        return answers.find(({ status }) => status !== 200) ?? answers[0];
      }),
  },
  traceEvents: {
    share: 0.98,
    factor: 2,
    isSlow: true,
    send: (context, size) =>
      inSession(context, async (take, path) => {
        const trace = async () => (await context.api.get(`${path}/trace`)).body.trim().split('\n');
        const before = (await trace()).length;
        await take(LOOK);
        const first = (await trace()).slice(before);
        for (let events = 0; events < size; events += 50 * first.length) await Promise.all(times(50, () => take(LOOK)));
        const lines = await trace();
        return { status: 200, body: { events: lines.length, hasFirst: lines.includes(first[0]) } };
      }),
    ...cuts(({ events, hasFirst }, size) => !hasFirst && events < size),
  },
};
