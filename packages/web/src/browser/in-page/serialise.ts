/// <reference lib="dom" />

/**
 * Runs in the page's isolated world, and writes the document as it is displayed: shadow trees in place of their hosts'
 * children, and each of `owners` replaced by the HTML at the same index of `frames`. A nested document gives only its
 * body, with absolute addresses. Past `maxLength` it gives up, with `null`.
 */
export function serialise(isNested: boolean, maxLength: number, frames: string[], ...owners: Node[]): string | null {
  const VOID = new Set('area base br col embed frame hr img input link meta param source track wbr'.split(' '));
  const RAW_TEXT = new Set(['script', 'style', 'xmp', 'noembed', 'noframes']);
  const LOCAL = new Set(['head', 'style', 'link', 'base', 'meta']);
  const ADDRESSES = new Set(['href', 'src', 'poster', 'action', 'cite', 'data-src']);
  const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

  const escaped = (text: string, special: RegExp) => text.replace(special, (found) => ESCAPES[found] ?? found);
  const absolute = (address: string) => (address && URL.parse(address, document.baseURI)?.href) || address;
  // A form's fields hide its own properties of the same name, such as `attributes`.
  const read = <Key extends keyof Element>(element: Element, key: Key) => Reflect.get(Element.prototype, key, element);
  const inlined = new Map(owners.map((owner, index) => [owner, frames[index]]));

  function attributesOf(element: Element): string {
    return Array.from(read(element, 'attributes'), ({ name, value }) => {
      let written = value;
      if (isNested && ADDRESSES.has(name)) written = absolute(value);
      else if (isNested && name.endsWith('srcset')) {
        const candidate = /([^\s,](?:\S*[^\s,])?)([^,]*)/g;
        written = value.replace(candidate, (_, address: string, size: string) => absolute(address) + size);
      }
      return ` ${name}="${escaped(written, /[&<>"]/g)}"`;
    }).join('');
  }

  function tagOf(element: Element): string {
    const name = read(element, 'localName');
    if (isNested && (name === 'html' || name === 'body' || name === 'frameset')) return 'div';
    if (name === 'frameset') return element === document.body ? 'body' : 'div';
    return name;
  }

  const parts: string[] = [];
  let length = 0;
  const stack: (Node | string)[] = Array.from(document.childNodes).reverse();
  const enter = (nodes: ArrayLike<Node>) => {
    for (const node of Array.from(nodes).reverse()) stack.push(node);
  };

  /** The text that opens an element. What follows it goes on the stack. */
  function open(element: Element): string {
    const name = tagOf(element);
    const isInShadow = Node.prototype.getRootNode.call(element) instanceof ShadowRoot;
    // Styles and settings of a shadow tree or a frame would apply to the whole page once it is flat.
    if (name === 'noscript' || ((isInShadow || isNested) && LOCAL.has(name))) return '';
    if (isInShadow && element instanceof HTMLSlotElement) {
      enter(element.assignedNodes({ flatten: true }));
      return '';
    }
    const frame = inlined.get(element);
    if (frame !== undefined && (name === 'frame' || element.checkVisibility())) {
      return `<div${attributesOf(element)}>${frame}</div>`;
    }
    const start = `<${name}${attributesOf(element)}>`;
    if (VOID.has(name)) return start;
    stack.push(`</${name}>`);
    if (element instanceof HTMLTemplateElement) enter(element.content.childNodes);
    else if (RAW_TEXT.has(name))
      stack.push((element.textContent ?? '').replace(new RegExp(`</(?=${name})`, 'gi'), '<\\/'));
    else if (name !== 'iframe') enter(read(element, 'shadowRoot')?.childNodes ?? read(element, 'childNodes'));
    return start;
  }

  for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
    let part = '';
    if (typeof next === 'string') part = next;
    else if (next instanceof Element) part = open(next);
    else if (next instanceof Text) part = escaped(next.data, /[&<>]/g);
    else if (next instanceof DocumentType && !isNested) part = `<!DOCTYPE ${next.name}>`;
    length += part.length;
    if (length > maxLength) return null;
    parts.push(part);
  }
  return parts.join('');
}
