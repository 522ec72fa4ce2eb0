export type Source = { kind: 'url'; url: string } | { kind: 'html'; html: string } | { kind: 'file'; file: File };

export const SOURCE_TABS = ['URL', 'HTML', 'File'] as const;

/** What stands in the form. Each tab keeps its own entry. */
export interface SourceDraft {
  tab: (typeof SOURCE_TABS)[number];
  url: string;
  html: string;
  file?: File;
}

export function sourceOf({ tab, url, html, file }: SourceDraft): Source {
  if (tab === 'URL' && url.trim()) return { kind: 'url', url: url.trim() };
  if (tab === 'HTML' && html.trim()) return { kind: 'html', html };
  if (tab === 'File' && file) return { kind: 'file', file };
  throw new Error('There is nothing to read yet. Give a URL, paste HTML or choose a file, or try the sample.');
}
