import type {
  Capture,
  LoadedPage,
  PageSnapshot,
  ScreenshotOptions,
  StepOf,
  TextMatches,
  Verdict,
} from '@sheaf/contract';
import {
  click,
  type LiveTab,
  navigate,
  press,
  readTab,
  screenshot,
  scrollTo,
  type Target,
  type Turn,
  write,
} from '../steps/index.ts';
import { addressOf } from './look.ts';
import { recover } from './recover.ts';
import { Snapshots } from './snapshots.ts';
import { showsText, TextFinder } from './text-finder.ts';

export type ActingStep = StepOf<'navigate' | 'click' | 'scrollTo' | 'type' | 'press' | 'clickRect'>;

/** What an agent reads at a glance. */
const DEFAULT_ELEMENTS = 50;
const DEFAULT_MATCHES = 10;

/** The page of a session. One call runs at a time, and each ends by its `deadline`, in epoch milliseconds. */
export class SessionPage {
  readonly #tab: LiveTab;
  readonly #snapshots = new Snapshots();
  readonly #finder = new TextFinder();

  constructor(tab: LiveTab, onGone: () => void) {
    this.#tab = tab;
    tab.page.once('crash', onGone).once('close', onGone);
  }

  get url(): string {
    return addressOf({ tab: this.#tab });
  }

  /** Gives warnings for whatever it stopped waiting for. */
  act(step: ActingStep, deadline: number): Promise<string[]> {
    const turn = this.#turn(deadline);
    switch (step.type) {
      case 'navigate':
        return navigate(turn, step.url);
      case 'press':
        return press(turn, step.key);
      case 'clickRect':
        return this.#finder.clickRect(turn, step);
      case 'click':
        return this.#aim(turn, step, (target) => click(turn, target));
      case 'scrollTo':
        return this.#aim(turn, step, (target) => scrollTo(turn, target));
      case 'type':
        return this.#aim(turn, step, (target) => write(turn, step.text, target));
    }
  }

  snapshot({ limit = DEFAULT_ELEMENTS }: StepOf<'snapshot'>, deadline: number): Promise<PageSnapshot> {
    return this.#snapshots.take(this.#turn(deadline), limit);
  }

  findText(step: StepOf<'findText'>, deadline: number): Promise<TextMatches> {
    return this.#finder.find(this.#turn(deadline), step, step.maxResults ?? DEFAULT_MATCHES);
  }

  showsText(step: StepOf<'verifyText'>, deadline: number): Promise<Verdict> {
    return showsText(this.#turn(deadline), step);
  }

  read(deadline: number): Promise<LoadedPage> {
    return readTab(this.#turn(deadline));
  }

  screenshot(options: ScreenshotOptions, deadline: number): Promise<Capture> {
    return screenshot(this.#turn(deadline), options);
  }

  recover(): Promise<void> {
    return recover(this.#tab);
  }

  close(): Promise<void> {
    return this.#tab.close();
  }

  #turn(deadline: number): Turn {
    return { tab: this.#tab, deadline };
  }

  #aim(turn: Turn, step: StepOf<'click' | 'scrollTo' | 'type'>, use: (target: Target) => Promise<string[]>) {
    if (step.elementId === undefined) return use(step.selector ?? '');
    return this.#snapshots.withElement(turn, step.elementId, use);
  }
}
