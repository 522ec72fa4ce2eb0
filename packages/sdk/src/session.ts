import { SheafError, unexpectedAnswer } from './errors.ts';
import { type Api, pathOf, unwrap } from './http/client.ts';
import { isRecord, parseItem } from './json.ts';
import type { CallOptions, Document, Schemas } from './types.ts';

type Step = Schemas['SessionStep'];
type StepResult = Schemas['TakeStepAnswer']['data'];
type Arrival = Schemas['Arrival'];
type Options<Name extends Step['type'], Given extends string = never> = CallOptions &
  Omit<Extract<Step, { type: Name }>, 'type' | 'elementId' | 'selector' | Given>;

/** An element's id from a snapshot, or a CSS selector. */
export type Target = number | string;

const aimAt = (target: Target) => (typeof target === 'number' ? { elementId: target } : { selector: target });

const isArrival = (result: StepResult): result is Arrival => 'url' in result;
const isSnapshot = (result: StepResult): result is Schemas['PageSnapshot'] => 'elements' in result;
const isDocument = (result: StepResult): result is Document => 'metadata' in result;
const isMatches = (result: StepResult): result is Schemas['TextMatches'] => 'matches' in result;
const isVerdict = (result: StepResult): result is Schemas['Verdict'] => 'passed' in result;
const isTraceEvent = (value: unknown): value is Schemas['TraceEvent'] =>
  isRecord(value) && value.version === 1 && typeof value.type === 'string' && isRecord(value.data);

/** A browser tab on the server. A step is never sent twice, since a second click is not the first. */
export class Session {
  readonly id: string;
  readonly expiresAt: string;
  readonly #api: Api;
  readonly #params: { path: { id: string } };

  constructor(api: Api, { id, expiresAt }: Schemas['OpenSessionAnswer']['data']) {
    this.id = id;
    this.expiresAt = expiresAt;
    this.#api = api;
    this.#params = { path: pathOf(id) };
  }

  /** Any step, as the API takes it. */
  async step({ signal, ...body }: Step & CallOptions): Promise<StepResult> {
    return (await unwrap(this.#api.POST('/v2/sessions/{id}/steps', { params: this.#params, body, signal }))).data;
  }

  async #take<Result extends StepResult>(
    step: Step & CallOptions,
    isResult: (result: StepResult) => result is Result,
  ): Promise<Result> {
    const result = await this.step(step);
    if (isResult(result)) return result;
    throw unexpectedAnswer(`The answer is not that of a ${step.type} step.`);
  }

  snapshot(options?: Options<'snapshot'>): Promise<Schemas['PageSnapshot']> {
    return this.#take({ ...options, type: 'snapshot' }, isSnapshot);
  }

  read(options?: Options<'read'>): Promise<Document> {
    return this.#take({ ...options, type: 'read' }, isDocument);
  }

  navigate(url: string, options?: Options<'navigate', 'url'>): Promise<Arrival> {
    return this.#take({ ...options, type: 'navigate', url }, isArrival);
  }

  click(target: Target, options?: Options<'click'>): Promise<Arrival> {
    return this.#take({ ...options, type: 'click', ...aimAt(target) }, isArrival);
  }

  clickRect(rect: Schemas['Rect'], options?: Options<'clickRect', keyof Schemas['Rect']>): Promise<Arrival> {
    return this.#take({ ...options, type: 'clickRect', ...rect }, isArrival);
  }

  scrollTo(target: Target, options?: Options<'scrollTo'>): Promise<Arrival> {
    return this.#take({ ...options, type: 'scrollTo', ...aimAt(target) }, isArrival);
  }

  type(target: Target, text: string, options?: Options<'type', 'text'>): Promise<Arrival> {
    return this.#take({ ...options, type: 'type', ...aimAt(target), text }, isArrival);
  }

  press(key: string, options?: Options<'press', 'key'>): Promise<Arrival> {
    return this.#take({ ...options, type: 'press', key }, isArrival);
  }

  findText(text: string, options?: Options<'findText', 'text'>): Promise<Schemas['TextMatches']> {
    return this.#take({ ...options, type: 'findText', text }, isMatches);
  }

  verifyText(text: string, options?: Options<'verifyText', 'text'>): Promise<Schemas['Verdict']> {
    return this.#take({ ...options, type: 'verifyText', text }, isVerdict);
  }

  verifyUrl(pattern: string, options?: Options<'verifyUrl', 'pattern'>): Promise<Schemas['Verdict']> {
    return this.#take({ ...options, type: 'verifyUrl', pattern }, isVerdict);
  }

  async trace({ signal }: CallOptions = {}): Promise<Schemas['TraceEvent'][]> {
    const text = await unwrap(
      this.#api.GET('/v2/sessions/{id}/trace', { params: this.#params, parseAs: 'text', signal }),
    );
    return text.split('\n').flatMap((line) => (line ? [parseItem(line, isTraceEvent, 'a trace')] : []));
  }

  /** Does nothing if the session has ended, so it is safe in a `finally`. */
  async close({ signal }: CallOptions = {}): Promise<void> {
    try {
      await unwrap(this.#api.DELETE('/v2/sessions/{id}', { params: this.#params, signal }));
    } catch (error) {
      if (!(error instanceof SheafError && error.code === 'SESSION_ENDED')) throw error;
    }
  }
}
