import { FILE_KINDS, SheafError } from '@sheaf/contract';

export const unsupportedFile = (what: string): SheafError =>
  new SheafError(
    'SCRAPE_UNSUPPORTED_FILE_ERROR',
    `The file is ${what.slice(0, 100)}, which Sheaf cannot read. Save it as one of: ${FILE_KINDS.map(({ format }) => format).join(', ')}.`,
  );

export const corruptFile = (kind: string): SheafError =>
  new SheafError(
    'SCRAPE_FILE_CORRUPT',
    `The ${kind} file is damaged or cut short. Download or export it again, and check that it opens.`,
  );

export const encryptedFile = (kind: string): SheafError =>
  new SheafError('SCRAPE_FILE_ENCRYPTED', `The ${kind} file is encrypted. Send a copy that opens without a password.`);

export const oversizedFile = (excess: string): SheafError =>
  new SheafError('SCRAPE_PAGE_TOO_COMPLEX', `${excess}. Split the file and send one part at a time.`);
