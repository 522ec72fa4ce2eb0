import type { Element } from '../../dom/nodes.ts';
import { findElement } from '../../dom/walk.ts';

const PREFIXED = /(?:^|\s)(?:language-|lang-|highlight-source-|highlight-|src-|brush:\s*)([\w#+-]+)/;
const AFTER_HIGHLIGHTER = /(?:^|\s)(?:sourceCode|hljs|syntaxhighlighter)\s+([\w#+]+)(?:\s|$)/;
const NOT_LANGUAGES = new Set(
  'none default nohighlight undefined plain plaintext wrapper wrap container block code nogutter'.split(' '),
);
/** Names that mean a language even with no prefix. */
const WELL_KNOWN = new Set(
  `bash c clojure cpp csharp css dart diff dockerfile elixir go graphql haskell html ini java javascript js json jsx
  kotlin lua perl php powershell py python ruby rust scala sh shell sql swift toml ts tsx typescript xml yaml`.split(
    /\s+/,
  ),
);
/** Highlighters name the language on a wrapper up to this far above the code. */
const LANGUAGE_LEVELS = 5;

function languageOn(element: Element): string | undefined {
  const className = element.getAttribute('class') ?? '';
  const named =
    element.getAttribute('data-language') ?? element.getAttribute('data-lang') ?? PREFIXED.exec(className)?.[1];
  if (named) return named;
  if (element.name !== 'pre' && element.name !== 'code' && !className.includes('highlight')) return undefined;
  const words = `${className} ${element.getAttribute('lang') ?? ''}`.toLowerCase().split(/\s+/);
  return words.find((word) => WELL_KNOWN.has(word)) ?? AFTER_HIGHLIGHTER.exec(className)?.[1];
}

export function codeLanguage(root: Element): string {
  let element: Element | null = findElement(root, ({ name }) => name === 'code') ?? root;
  for (let level = 0; element && element.name !== 'body'; element = element.parentNode) {
    const language = languageOn(element)?.toLowerCase();
    if (language && /^[\w#+.-]+$/.test(language) && !NOT_LANGUAGES.has(language)) return language;
    // Only the wrappers around the block count, however deep inside it the code lies.
    if ((level > 0 || element === root) && ++level > LANGUAGE_LEVELS) break;
  }
  return '';
}
