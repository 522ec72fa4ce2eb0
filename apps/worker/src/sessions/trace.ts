import type { SessionStep } from '@sheaf/contract';

/** A form puts what was typed into the query, and a search often into the path, so a trace has the origin alone. */
export function originOf(address: string | undefined): string | undefined {
  const origin = URL.parse(address ?? '')?.origin;
  return origin === 'null' ? undefined : origin;
}

/** What a trace may say of a step. Whatever is not named here is left out: text, keys and patterns above all. */
export function describeStep(step: SessionStep): object {
  switch (step.type) {
    case 'navigate':
      return { action: step.type, origin: originOf(step.url) };
    case 'click':
    case 'scrollTo':
    case 'type':
      return { action: step.type, elementId: step.elementId, selector: step.selector };
    case 'clickRect':
      return { action: step.type, x: step.x, y: step.y, width: step.width, height: step.height };
    default:
      return { action: step.type };
  }
}
