import { messageOf } from '@sheaf/contract';
import { chooseOption, focusedElement } from './choose.ts';
import { release } from './frames.ts';
import { bounded, step, stepFault, type Turn } from './step.ts';
import { elementFault, handleOf, type Target, visibleMatches, withElement } from './target.ts';

/** Each click takes about a tenth of a second, so more would outlast the usual timeout. */
const MAX_CLICKS = 200;
/** Some fields listen for keys. A key takes milliseconds, so all but this much of a long text is pasted. */
const KEYED_CHARACTERS = 200;

const clickOn = (turn: Turn, target: Target) =>
  withElement(turn, target, (element, timeout) => element.click({ timeout, noWaitAfter: true }));

export const click = (turn: Turn, target: Target): Promise<string[]> => step(turn, () => clickOn(turn, target));

/** Clicks every visible match that is still there when its turn comes. Finding none is no fault. */
export async function clickAll(turn: Turn, selector: string): Promise<string[]> {
  const { navigation } = turn.tab;
  const { documents } = navigation;
  const found = await bounded(turn, () => visibleMatches(turn, selector).catch(elementFault));
  const counts = await bounded(turn, () => Promise.all(found.map((part) => part.count())));
  const count = counts.reduce((sum, more) => sum + more, 0);
  if (count === 0) return [`Nothing visible matches ${JSON.stringify(selector)}, so nothing was clicked.`];
  if (count > MAX_CLICKS) throw stepFault(`${count} elements match, and the limit is ${MAX_CLICKS}.`);
  return step(turn, async () => {
    for (const element of (await Promise.all(found.map((part) => part.elementHandles()))).flat()) {
      if (navigation.isMoving || navigation.documents !== documents) return;
      if (await element.isVisible().catch(() => false)) await clickOn(turn, element);
    }
  });
}

/** Types where the focus is, or in place of the target's text. Of a `<select>`, it picks that option. */
export const write = (turn: Turn, text: string, target?: Target): Promise<string[]> =>
  step(turn, async () => {
    const { page } = turn.tab;
    const field = target ? await handleOf(turn, target) : await focusedElement(page.mainFrame());
    try {
      if (field && (await chooseOption(turn, field, text))) return;
    } finally {
      if (field && field !== target) release(field);
    }
    if (target) await withElement(turn, target, (element, timeout) => element.fill('', { timeout }));
    else if (await page.evaluate('document.activeElement === document.body && !document.body.isContentEditable')) {
      throw stepFault('No field has the focus. Click one first.');
    }
    const characters = [...text];
    const pasted = characters.slice(0, -KEYED_CHARACTERS).join('');
    if (pasted) await page.keyboard.insertText(pasted);
    await page.keyboard.type(characters.slice(-KEYED_CHARACTERS).join(''));
  });

export const press = (turn: Turn, key: string): Promise<string[]> =>
  step(turn, () =>
    turn.tab.page.keyboard.press(key).catch((error: unknown) => {
      if (!messageOf(error).includes('Unknown key')) throw error;
      throw stepFault('There is no such key. Use a name such as Enter, Tab, ArrowDown or Control+A.');
    }),
  );
