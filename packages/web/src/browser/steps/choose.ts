import type { ElementHandle, Frame, JSHandle } from 'playwright-core';
import { findOption } from '#in-page';
import { release, withHelpers } from './frames.ts';
import { stepFault, type Turn } from './step.ts';
import { elementFault, withElement } from './target.ts';

const FOCUSED = `(() => {
  let element = document.activeElement;
  while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  return element;
})()`;

/** The element that keys would go to, through shadow roots and frames. */
export async function focusedElement(frame: Frame): Promise<ElementHandle | null> {
  const handle: JSHandle = await frame.evaluateHandle(FOCUSED);
  const element = handle.asElement();
  const inner = await element?.contentFrame();
  if (!element || !inner) return element;
  release(element);
  return focusedElement(inner);
}

/** Picks the option whose label or value is `text`. False if the field is no `<select>`. */
export async function chooseOption(turn: Turn, field: ElementHandle, text: string): Promise<boolean> {
  const index = await field.evaluate(withHelpers(findOption), text).catch(elementFault);
  if (index === undefined) return false;
  if (index === 'missing') throw stepFault('No option of the list has this label or value.');
  if (index === 'disabled') throw stepFault('The option is disabled.');
  await withElement(turn, field, async (element, timeout) => {
    await element.focus();
    await element.selectOption({ index }, { timeout });
  });
  return true;
}
