import type { Element } from '../dom/nodes.ts';
import type { Scripts } from './scripts.ts';

const MOUNT_POINT = /^(?:root|app|__next|__nuxt|___gatsby|svelte|react-root|app-root|main-content|content|main)$/i;
const CONTENT_NAME =
  /(?:^|[\s_-])(?:app|root|content|list|listings?|results?|items|products?|catalog(?:ue)?|posts|articles|feed|grid|data|output|jobs|reviews|prices?)(?:$|[\s_-])/i;
const NOT_CONTENT =
  /(?:^|[\s_-])(?:ads?|advert\w*|gpt|\w{0,9}banner|header|footer|sidebar|player|youtube|disqus|announcer|cookies?|consent|modal|popup|overlay|search|cart|menu|nav|share\w*|social|icon|error|toast|fb|year|newsletter|related\w*|recent\w*|recommend\w*|comments?|(?:re)?captcha|spacer|divider|analytics|buttons?|skip|sidebarlist|lightbox\w*|video|loader|spinner|pagination|dots|tooltip|dropdown)(?:$|[\s_-])/i;
const LOOK_UP =
  /(?:getElementById|getElementsBy(?:Class|Tag)Name|querySelector(?:All)?|\$|jQuery)\(\s*["'`]([^"'`]{1,100})["'`]/g;
const WRITES_TEXT =
  /innerHTML|innerText|textContent|insertAdjacent|insertRow|append|prepend|replaceChildren|\.(?:html|text|load)\(|render/;

const idOf = (element: Element) => element.getAttribute('id') ?? '';
const namesOf = (element: Element) => `${idOf(element)} ${element.getAttribute('class') ?? ''}`;

export const mayHoldContent = (element: Element): boolean => !NOT_CONTENT.test(namesOf(element));

export const isMountPoint = (element: Element): boolean =>
  element.name === 'main' || element.name === 'app-root' || MOUNT_POINT.test(idOf(element));

export const isCustomElement = ({ name }: Element): boolean => name.includes('-');

/** An empty element whose tag or name promises content. */
export const awaitsContent = (element: Element): boolean =>
  /^(?:ul|ol|tbody|table|article)$/.test(element.name) || CONTENT_NAME.test(namesOf(element));

/** A place for content that a script can find by its id. */
export const isNamedSlot = (element: Element): boolean => element.hasAttribute('id') && awaitsContent(element);

/** A block that a script can find by its id, whatever that is. */
export const isAddressable = (element: Element): boolean => element.hasAttribute('id') && element.name !== 'span';

/** The first of the elements that an inline script looks up and may write to. */
export function findWritten(elements: Element[], { inline }: Scripts): Element | undefined {
  const sought = new Set<string>();
  for (const source of inline.filter((each) => WRITES_TEXT.test(each))) {
    for (const [, selector = ''] of source.matchAll(LOOK_UP))
      for (const name of selector.split(/[^\w-]+/)) sought.add(name);
  }
  sought.delete('');
  if (sought.size === 0) return undefined;
  return elements.find(
    (element) =>
      (/^(?:ul|ol|tbody|article)$/.test(element.name) && sought.has(element.name)) ||
      namesOf(element)
        .split(' ')
        .some((name) => sought.has(name)),
  );
}

/** The element as a selector, short enough for a message. */
export const describe = (element: Element): string =>
  `<${`${element.name}${idOf(element) && ` id="${idOf(element)}"`}`.slice(0, 80)}>`;
