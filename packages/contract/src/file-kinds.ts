export interface FileKind {
  format: string;
  kind: 'document';
  /** In lower case, with the dot. */
  extensions: string[];
  /** The first is the name that Sheaf gives to the kind. */
  mimeTypes: string[];
  available: true;
}

const fileKind = (format: string, extensions: string, mimeTypes: string): FileKind => ({
  format,
  kind: 'document',
  extensions: extensions.split(' '),
  mimeTypes: mimeTypes.split(' '),
  available: true,
});

/** Every kind of file that Sheaf reads. */
export const FILE_KINDS: readonly FileKind[] = [
  fileKind('html', '.html .htm .xhtml', 'text/html application/xhtml+xml'),
  fileKind('pdf', '.pdf', 'application/pdf application/x-pdf'),
  fileKind('docx', '.docx .docm .dotx', 'application/vnd.openxmlformats-officedocument.wordprocessingml.document'),
  fileKind('markdown', '.md .markdown .mdx', 'text/markdown text/x-markdown'),
  fileKind('text', '.txt .text .log', 'text/plain'),
  fileKind('json', '.json', 'application/json text/json'),
  fileKind(
    'jsonl',
    '.jsonl .ndjson',
    'application/x-ndjson application/ndjson application/jsonl application/x-jsonlines',
  ),
  fileKind('rss', '.rss .rdf', 'application/rss+xml'),
  fileKind('atom', '.atom', 'application/atom+xml'),
  fileKind('xml', '.xml', 'application/xml text/xml'),
  fileKind('csv', '.csv', 'text/csv application/csv text/x-csv text/comma-separated-values'),
  fileKind('tsv', '.tsv .tab', 'text/tab-separated-values'),
  fileKind('srt', '.srt', 'application/x-subrip text/srt'),
  fileKind('vtt', '.vtt', 'text/vtt'),
];
