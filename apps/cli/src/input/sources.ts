import { existsSync } from 'node:fs';
import { LIMITS } from '@sheaf/contract';
import { usageError } from '../exit.ts';
import { hasScheme } from './address.ts';
import { decodeText, nameOfInput, readBytes, STDIN } from './files.ts';
import { parseUrlList, type UrlList } from './url-list.ts';

async function readSource(source: string, column?: string, codePage?: string): Promise<UrlList> {
  if (hasScheme(source)) return { urls: [source], rejects: [] };
  // A mistyped "urls.txt" looks just like a host, and must not be fetched as one.
  if (source !== STDIN && !existsSync(source)) {
    throw usageError(`There is no file ${source}; if it is an address, start it with https://.`);
  }
  const name = nameOfInput(source);
  return parseUrlList(decodeText(await readBytes(source), name, codePage), name, column);
}

/** The addresses of each source in turn: an address itself, a file, or `-`. */
export async function readSources(sources: string[], column?: string, codePage?: string): Promise<UrlList> {
  const lists: UrlList[] = [];
  for (const source of sources) lists.push(await readSource(source, column, codePage));
  const urls = lists.flatMap((list) => list.urls);
  if (urls.length <= LIMITS.batchUrls) return { urls, rejects: lists.flatMap((list) => list.rejects) };
  throw usageError(`That is ${urls.length} addresses, and a batch takes ${LIMITS.batchUrls}; split the list.`);
}

/** Runs of addresses that each take about `bytes` as JSON, at most. */
export function inParts(urls: string[], bytes: number): string[][] {
  const parts: string[][] = [];
  let room = 0;
  for (const url of urls) {
    const size = Buffer.byteLength(JSON.stringify(url)) + 1;
    if (size > room) {
      parts.push([]);
      room = bytes;
    }
    parts.at(-1)?.push(url);
    room -= size;
  }
  return parts;
}
