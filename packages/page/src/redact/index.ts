import type { Page } from '../page.ts';
import { redactSource } from './source.ts';
import { redactCode, redactMarkdown, redactText } from './text.ts';
import { redactTree } from './tree.ts';

function sourceOf({ source, mediaType }: Page): string {
  if (mediaType.includes('json')) return redactCode(source);
  // The source of a PDF or DOCX file is the HTML that was made of it.
  return /html|xml|pdf/.test(mediaType) ? redactSource(source) : redactMarkdown(source);
}

/** A copy of the page in which e-mail addresses and phone, card and IBAN numbers are masked. Its address is kept. */
export function redactPage(page: Page): Page {
  const { markdown, pdfPages, transcript, mediaType } = page;
  return {
    ...page,
    root: redactTree(page.root),
    source: sourceOf(page),
    warnings: page.warnings.map(redactText),
    ...(markdown !== undefined && { markdown: (mediaType.includes('json') ? redactCode : redactMarkdown)(markdown) }),
    ...(pdfPages && { pdfPages: pdfPages.map((one) => ({ ...one, markdown: redactMarkdown(one.markdown) })) }),
    ...(transcript && {
      transcript: transcript.map((turn) => ({
        ...turn,
        speaker: turn.speaker && redactText(turn.speaker),
        text: redactText(turn.text),
      })),
    }),
  };
}
