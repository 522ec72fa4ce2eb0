import { accessSync, constants, existsSync, mkdirSync } from 'node:fs';
import { type FileHandle, open, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { systemCodeOf } from '@sheaf/contract';
import { EXIT, Failure, usageError } from '../exit.ts';

// At four bytes each, these leave room for a number and an extension in the 255 bytes of a file's name.
const STEM_CHARACTERS = 60;
const WINDOWS_DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)/;
const RESULT_FILE = /\.(?:md|txt|html|json|jsonl|ndjson|csv|parquet|zip|png|jpe?g)$/i;

function readable(source: string): string {
  if (!/^https?:\/\//i.test(source) || !URL.canParse(source)) return source;
  const { hostname, pathname, search } = new URL(source);
  try {
    return decodeURIComponent(hostname + pathname + search);
  } catch {
    return hostname + pathname + search;
  }
}

/** A name for what came from an address or a file: no folder, no leading dot or dash, and the same on every system. */
export function stemOf(source: string): string {
  const words = readable(source)
    .toLowerCase()
    .normalize('NFC')
    .match(/[\p{L}\p{M}\p{N}]+(?:\.[\p{L}\p{M}\p{N}]+)*/gu);
  const stem = [...(words?.join('-') ?? 'page')].slice(0, STEM_CHARACTERS).join('').replace(/[-.]$/, '');
  return WINDOWS_DEVICE.test(stem) ? `_${stem}` : stem;
}

const cannotWrite = (path: string, code: string) => new Failure(EXIT.failed, `Cannot write ${path} (${code}).`);

/** The folder of `--out`. Nothing in it is ever written over: a name that is taken gets a number. */
export class OutFolder {
  readonly #path: string;
  readonly #lastNumbers = new Map<string, number>();

  constructor(path: string) {
    this.#path = path;
    if (RESULT_FILE.test(path) && !existsSync(path)) {
      throw usageError(`--out takes a folder. For one file, use > ${path}; for a folder of that name, end it with /.`);
    }
    try {
      mkdirSync(path, { recursive: true });
      accessSync(path, constants.W_OK);
    } catch (error) {
      throw usageError(`Cannot use ${path} for results (${systemCodeOf(error)}); give --out a folder to write in.`);
    }
  }

  async #create(stem: string, extension: string): Promise<{ path: string; file: FileHandle }> {
    const name = `${stem}.${extension}`;
    while (true) {
      const number = (this.#lastNumbers.get(name) ?? 0) + 1;
      this.#lastNumbers.set(name, number);
      const path = join(this.#path, number > 1 ? `${stem}_${number}.${extension}` : name);
      try {
        return { path, file: await open(path, 'wx') };
      } catch (error) {
        if (systemCodeOf(error) !== 'EEXIST') throw cannotWrite(path, String(systemCodeOf(error)));
      }
    }
  }

  /** Gives the file's path. A file that could not be finished is removed, so that it does not pass for a whole one. */
  async save(
    source: string,
    extension: string,
    content: string | Uint8Array | AsyncIterable<Uint8Array>,
  ): Promise<string> {
    const { path, file } = await this.#create(stemOf(source), extension);
    try {
      await writeFile(file, content);
      return path;
    } catch (error) {
      await rm(path, { force: true });
      const code = systemCodeOf(error);
      throw code?.startsWith('E') ? cannotWrite(path, code) : error;
    } finally {
      await file.close();
    }
  }
}
