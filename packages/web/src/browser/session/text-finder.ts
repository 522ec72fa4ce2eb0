import type { Rect, StepOf, TextMatches, Verdict } from '@sheaf/contract';
import type { Frame, JSHandle } from 'playwright-core';
import { placeBox, searchText, walkShown } from '#in-page';
import type { TextSearch } from '../in-page/session-types.ts';
import { inEachFrame, release, viewOf, withHelpers } from '../steps/frames.ts';
import { step, stepFault, type Turn } from '../steps/index.ts';
import { look } from './look.ts';

const SEARCH_TEXT = withHelpers(searchText, walkShown, placeBox);
const WORD_CHARACTER = '[\\p{L}\\p{N}\\p{M}_]';

type Sought = Pick<StepOf<'findText'>, 'text' | 'caseSensitive' | 'wholeWord'>;

function search(turn: Turn, { text, caseSensitive, wholeWord }: Sought, limit: number) {
  const literal = text
    .trim()
    .replace(/[$()*+./?[\\\]^{|}]/g, '\\$&')
    .replace(/\s+/g, '\\s+');
  const source = wholeWord ? `(?<!${WORD_CHARACTER})${literal}(?!${WORD_CHARACTER})` : literal;
  const query = { source, flags: caseSensitive ? 'gu' : 'giu', limit };
  return look(turn, () => inEachFrame(turn.tab.page, SEARCH_TEXT, query));
}

/** Observes the words round the first match or, with none, how the page begins. */
export async function showsText(turn: Turn, sought: Sought): Promise<Verdict> {
  const { parts } = await search(turn, sought, 1);
  for (const { handle } of parts) release(handle);
  const [match] = parts.flatMap(({ result }) => result.matches);
  return { passed: match !== undefined, observed: match?.context ?? parts[0]?.result.opening ?? '' };
}

const middleOf = ({ x, y, width, height }: Rect) => ({ x: x + width / 2, y: y + height / 2 });
const keyOf = ({ x, y, width, height }: Rect) => [x, y, width, height].join();

/** Finds text in one tab, and clicks by position. */
export class TextFinder {
  #handles: JSHandle[] = [];
  /** The last search's matches that were out of view, by rect. A pane or a frame may have to scroll to show one. */
  readonly #unseen = new Map<string, { frame: Frame; handle: JSHandle<TextSearch>; index: number }>();

  async find(turn: Turn, sought: Sought, limit: number): Promise<TextMatches> {
    const { parts, warning } = await search(turn, sought, limit);
    this.#handles.forEach(release);
    this.#handles = parts.map(({ handle }) => handle);
    this.#unseen.clear();
    const matches = parts
      .flatMap(({ result, ...part }) => result.matches.map((match, index) => ({ ...match, ...part, index })))
      .slice(0, limit);
    for (const match of matches) if (!match.inViewport) this.#unseen.set(keyOf(match.rect), match);
    return { matches: matches.map(({ text, rect, inViewport }) => ({ text, rect, inViewport })), warning };
  }

  clickRect(turn: Turn, { button, clickCount, ...rect }: StepOf<'clickRect'>): Promise<string[]> {
    const { page } = turn.tab;
    return step(turn, async () => {
      const { x, y } = (await this.#reveal(turn, rect)) ?? middleOf(rect);
      const { width = 0, height = 0 } = page.viewportSize() ?? {};
      if (x < 0 || y < 0 || x >= width || y >= height) {
        throw stepFault('The middle of the rectangle is outside the viewport. Scroll to it, and find it again.');
      }
      await page.mouse.click(x, y, { button, clickCount });
    });
  }

  async #reveal({ tab: { page } }: Turn, rect: Rect) {
    const match = this.#unseen.get(keyOf(rect));
    if (!match) return undefined;
    const box = await match.handle.evaluate(({ reveal }, index) => reveal[index]?.(), match.index).catch(() => {});
    const view = box && (await viewOf(page, match.frame));
    if (!box || !view) throw stepFault('The text that was found there is no longer on the page. Find it again.');
    // Clicks reach a frame of another site by where it was last drawn.
    await page.evaluate('new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)))');
    return middleOf({ ...box, x: box.x + view.x, y: box.y + view.y });
  }
}
