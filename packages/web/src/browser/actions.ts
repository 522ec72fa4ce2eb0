import { type Action, type ActionResults, type Capture, DEFAULT_SCROLLS, LIMITS, SheafError } from '@sheaf/contract';
import { printPdf } from './steps/capture.ts';
import {
  click,
  clickAll,
  pause,
  press,
  readTab,
  screenshot,
  scroll,
  scrollToEnd,
  step,
  stepFault,
  type Turn,
  waitForElement,
  write,
} from './steps/index.ts';
import { runScript } from './steps/script.ts';

/** What a page's actions have given. */
export interface Harvest extends Pick<ActionResults, 'scrapes' | 'javascriptReturns'> {
  screenshots: Capture[];
  pdfs: Capture[];
}

class Performance {
  readonly harvest: Harvest = { screenshots: [], scrapes: [], javascriptReturns: [], pdfs: [] };
  readonly #turn: Turn;
  readonly #isDiscreet: boolean;
  #bytes = 0;

  constructor(turn: Turn, isDiscreet: boolean) {
    this.#turn = turn;
    this.#isDiscreet = isDiscreet;
  }

  /** Gives warnings. */
  async perform(action: Action): Promise<string[]> {
    const turn = this.#turn;
    switch (action.type) {
      case 'wait':
        return action.selector ? waitForElement(turn, action.selector) : pause(turn, action.milliseconds ?? 0);
      case 'click':
        return (action.all ? clickAll : click)(turn, action.selector);
      case 'write':
        return write(turn, action.text, action.selector);
      case 'press':
        return press(turn, action.key);
      case 'scroll': {
        const { direction = 'down', selector, untilEnd, maxScrolls = DEFAULT_SCROLLS } = action;
        return untilEnd ? scrollToEnd(turn, direction, selector, maxScrolls) : scroll(turn, direction, selector);
      }
      case 'screenshot':
        return this.#keep(this.harvest.screenshots, await screenshot(turn, action));
      case 'pdf':
        return this.#keep(this.harvest.pdfs, await printPdf(turn, action));
      case 'scrape': {
        const { url, body, warnings = [] } = await readTab(turn);
        this.#count(body.length);
        this.harvest.scrapes.push({ url, html: new TextDecoder().decode(body) });
        return warnings;
      }
      case 'executeJavascript':
        return step(turn, async () => {
          const result = await runScript(turn, action.script, this.#isDiscreet);
          this.#count(JSON.stringify(result).length);
          this.harvest.javascriptReturns.push(result);
        });
    }
  }

  #keep(captures: Capture[], capture: Capture): string[] {
    this.#count(capture.bytes.length);
    captures.push(capture);
    return capture.warning ? [capture.warning] : [];
  }

  #count(bytes: number): void {
    this.#bytes += bytes;
    if (this.#bytes <= LIMITS.actionResultBytes) return;
    throw stepFault(`The results add up to more than ${LIMITS.actionResultBytes} bytes. Ask for fewer.`);
  }
}

function actionFault(action: Action, index: number, { code, message }: SheafError): SheafError {
  const selector = 'selector' in action && action.selector ? ` ${JSON.stringify(action.selector)}` : '';
  return new SheafError('SCRAPE_ACTION_ERROR', `actions[${index}] (${action.type}${selector}) failed: ${message}`, {
    details: [{ code, path: ['actions', index], message }],
  });
}

/** Runs the actions in order, and stops at the first that fails. */
export async function runActions(turn: Turn, actions: Action[], isMasked: boolean) {
  // A script's error could quote what was typed.
  const performance = new Performance(turn, isMasked || actions.some(({ type }) => type === 'write'));
  const warnings: string[] = [];
  for (const [index, action] of actions.entries()) {
    try {
      warnings.push(...(await performance.perform(action)));
    } catch (error) {
      throw error instanceof SheafError ? actionFault(action, index, error) : error;
    }
  }
  return { harvest: performance.harvest, warnings };
}
