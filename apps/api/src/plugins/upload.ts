import { LIMITS, messageOf, SheafError, systemCodeOf } from '@sheaf/contract';
import type { FastifyRequest } from 'fastify';
import { parseJson } from './json-body.ts';

export interface Upload {
  bytes: Buffer;
  fileName?: string;
  contentType?: string;
}

// A form has two parts. A few more are let through, so that the message can name the stray one.
export const UPLOAD_LIMITS = { fileSize: LIMITS.uploadBytes, fieldSize: LIMITS.requestBytes, parts: 4 };

const badForm = (cause: string) =>
  new SheafError(
    'BAD_REQUEST',
    `The form ${cause}. Send one part "file", with a file name, and JSON in a part "options".`,
  );

async function readParts(request: FastifyRequest): Promise<{ upload?: Upload; options: unknown }> {
  const form: { upload?: Upload; options: unknown } = { options: {} };
  for await (const part of request.parts()) {
    if (part.fieldname === 'options') {
      const value = part.type === 'file' ? await part.toBuffer() : part.value;
      // A part that calls itself JSON arrives parsed.
      const text = typeof value === 'string' || value instanceof Buffer ? value : JSON.stringify(value);
      form.options = parseJson(Buffer.from(text), 'The part "options"');
    } else if (part.fieldname !== 'file')
      throw badForm(`has an unknown part ${JSON.stringify(part.fieldname.slice(0, 80))}`);
    else if (form.upload) throw badForm('has two files');
    else if (part.type !== 'file') throw badForm('has text where the file should be (curl needs file=@name)');
    else form.upload = { bytes: await part.toBuffer(), fileName: part.filename, contentType: part.mimetype };
  }
  return form;
}

/** The file and the options of a multipart request. */
export async function readUpload(request: FastifyRequest): Promise<{ upload: Upload; options: unknown }> {
  const { upload, options } = await readParts(request).catch((error) => {
    if (error instanceof SheafError) throw error;
    if (systemCodeOf(error) !== 'FST_REQ_FILE_TOO_LARGE') throw badForm(`cannot be read (${messageOf(error)})`);
    throw new SheafError('REQUEST_TOO_LARGE', `The file is past the limit of ${LIMITS.uploadBytes} bytes. Split it.`);
  });
  if (!upload) throw badForm('has no file');
  if (!upload.bytes.length) throw new SheafError('BAD_REQUEST', 'The file is empty. Check that it was saved in full.');
  return { upload, options };
}
