import { LIMITS } from '@sheaf/contract';
import type { CDPSession } from 'playwright-core';
import { type Inspection, inspect, leave, serialise } from '#in-page';
import { tooLarge } from '../faults.ts';
import { isSameSite, isWebUrl, withoutCredentials } from '../request/site.ts';

interface FrameTree {
  frame: { id: string; loaderId: string; url: string; urlFragment?: string };
  childFrames?: FrameTree[];
}

/** A function as source text. Compilers that keep names wrap inner functions in `__name`, which the page lacks. */
export const sourceOf = (inPage: (...args: never[]) => unknown): string =>
  `function (...args) { const __name = (inner) => inner; return (${inPage})(...args); }`;

/** The child frames that are part of the page: those of its site, and those that it wrote itself. */
function ownFrames({ childFrames = [] }: FrameTree, page: URL): FrameTree[] {
  return childFrames.filter(({ frame }) => {
    const url = URL.parse(frame.url || 'about:blank');
    return url && (isWebUrl(url) ? isSameSite(url, page) : url.protocol === 'about:' || url.protocol === 'blob:');
  });
}

/** Reads a page's frames from an isolated world, which shares the DOM but not the page's overrides or its CSP. */
export class Frames {
  readonly #cdp: CDPSession;
  /** The main document's world, since a page is inspected many times and every call to the browser costs. */
  #known: { loaderId: string; world: number } | undefined;

  constructor(cdp: CDPSession) {
    this.#cdp = cdp;
  }

  /** The state of the page and its own frames, taken together. */
  async inspect(page: URL, timerHorizonMs: number, hasGrown: boolean): Promise<Inspection> {
    const { frameTree } = await this.#cdp.send('Page.getFrameTree');
    const { loaderId } = frameTree.frame;
    const main = this.#known?.loaderId === loaderId ? this.#known.world : await this.#worldOf(frameTree);
    // A script can replace the world without a load, so one that fails is not kept.
    this.#known = undefined;
    const visit = async (tree: FrameTree): Promise<Inspection> => {
      const world = tree === frameTree ? main : await this.#worldOf(tree);
      const whole = await this.#call(world, inspect, [{ value: timerHorizonMs }, { value: hasGrown }]);
      for (const part of await this.#eachChild(tree, page, visit)) {
        whole.characters += part.characters;
        whole.elements += part.elements;
        whole.hash += part.hash;
        whole.isBlank &&= part.isBlank;
        whole.hasPlaceholder ||= part.hasPlaceholder;
        whole.isLoaded &&= part.isLoaded;
        whole.hasTimer ||= part.hasTimer;
      }
      return whole;
    };
    const state = await visit(frameTree);
    this.#known = { loaderId, world: main };
    return state;
  }

  /** The displayed document, and its address, which scripts may have changed since it was loaded from `page`. */
  async capture(page: URL): Promise<{ url: string; body: Buffer }> {
    const { frameTree } = await this.#cdp.send('Page.getFrameTree');
    let isTooLarge = false;
    const visit = async (tree: FrameTree): Promise<string> => {
      const world = await this.#worldOf(tree);
      const frames = await this.#eachChild(tree, page, async (child) => {
        const { backendNodeId } = await this.#cdp.send('DOM.getFrameOwner', { frameId: child.frame.id });
        const { object } = await this.#cdp.send('DOM.resolveNode', { backendNodeId, executionContextId: world });
        return { objectId: object.objectId, html: await visit(child) };
      });
      const html = await this.#call(world, serialise, [
        { value: tree !== frameTree },
        { value: LIMITS.responseBytes },
        { value: frames.map(({ html }) => html) },
        ...frames.map(({ objectId }) => ({ objectId })),
      ]);
      isTooLarge ||= html === null;
      return html ?? '';
    };
    const body = Buffer.from(await visit(frameTree));
    if (isTooLarge || body.length > LIMITS.responseBytes) throw tooLarge(page.host);
    const shown = URL.parse(frameTree.frame.url + (frameTree.frame.urlFragment ?? ''));
    return { url: withoutCredentials(shown && isWebUrl(shown) ? shown : page).href, body };
  }

  async leave(): Promise<void> {
    const { frameTree } = await this.#cdp.send('Page.getFrameTree');
    await this.#call(await this.#worldOf(frameTree), leave, []);
  }

  /** A frame may be removed while it is being read, and is then no longer part of the page. */
  async #eachChild<T>(tree: FrameTree, page: URL, visit: (child: FrameTree) => Promise<T>): Promise<T[]> {
    const results = await Promise.allSettled(ownFrames(tree, page).map(visit));
    return results.flatMap((result) => (result.status === 'fulfilled' ? [result.value] : []));
  }

  async #worldOf({ frame }: FrameTree): Promise<number> {
    const world = await this.#cdp.send('Page.createIsolatedWorld', { frameId: frame.id, worldName: 'sheaf' });
    return world.executionContextId;
  }

  async #call<Result>(
    executionContextId: number,
    inPage: (...args: never[]) => Result,
    args: { value?: unknown; objectId?: string }[],
  ): Promise<Result> {
    const { result, exceptionDetails } = await this.#cdp.send('Runtime.callFunctionOn', {
      executionContextId,
      functionDeclaration: sourceOf(inPage),
      arguments: args,
      returnByValue: true,
    });
    if (exceptionDetails) throw new Error(exceptionDetails.exception?.description ?? exceptionDetails.text);
    return result.value;
  }
}
