/// <reference lib="dom" />

import type { Inspection } from './signatures.ts';

/** Runs in the page's isolated world, and sums up the state of one frame. */
export function inspect(timerHorizonMs: number, hasGrown: boolean): Inspection {
  // A notice of waiting is a few words; anything longer is prose.
  const NOTICE_LENGTH = 40;
  const NOTICE =
    /^(?:loading|please wait|fetching|just a moment|chargement|cargando|carregando|caricamento|wird geladen|laden)\b|^(?:загрузка|加载中|正在加载|読み込み中|로딩)|^\w+ing\b.*(?:…|\.\.\.)$/i;
  const INDICATOR = '[aria-busy=true], [class*=spinner i], [class*=skeleton i], .loading, .loader';
  const UNREAD = new Set(['script', 'style', 'noscript', 'title']);
  const { checkVisibility, matches } = Element.prototype;
  const isShown = (element: Element) =>
    checkVisibility.call(element, { visibilityProperty: true, opacityProperty: true });

  let elements = 0;
  let characters = 0;
  let hash = 0;
  let hasPlaceholder = false;
  const roots: Node[] = [document];
  for (const root of roots) {
    const walker = document.createTreeWalker(root, NodeFilter.SHOW_ELEMENT | NodeFilter.SHOW_TEXT);
    for (let node = walker.nextNode(); node; node = walker.nextNode()) {
      if (node instanceof Element) {
        elements++;
        if (node.shadowRoot instanceof ShadowRoot) roots.push(node.shadowRoot);
        hasPlaceholder ||= matches.call(node, INDICATOR) && isShown(node);
        continue;
      }
      const parent = node.parentNode instanceof ShadowRoot ? node.parentNode.host : node.parentElement;
      const text = node.nodeValue?.trim();
      if (!text || !parent || UNREAD.has(parent.localName)) continue;
      characters += text.length;
      for (let index = 0; index < text.length; index++) hash = (Math.imul(hash, 31) + text.charCodeAt(index)) | 0;
      hasPlaceholder ||= text.length <= NOTICE_LENGTH && NOTICE.test(text) && isShown(parent);
    }
  }

  if (hasGrown) window.dispatchEvent(new Event('sheaf:grown'));
  const hasReachedBody = document.readyState !== 'loading' || !!document.querySelector('body :not(script,link,style)');
  return {
    characters,
    elements,
    hash,
    isBlank: characters === 0 && hasReachedBody,
    hasPlaceholder,
    isLoaded: document.readyState === 'complete',
    hasTimer: !window.dispatchEvent(new CustomEvent('sheaf:timers', { cancelable: true, detail: timerHorizonMs })),
  };
}
