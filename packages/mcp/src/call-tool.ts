import type { CallToolResult } from '@modelcontextprotocol/sdk/types.js';
import { SheafError } from '@sheaf/contract';
import Type from 'typebox';
import { findTool } from './catalogue.ts';
import { checked } from './check.ts';
import { CALL_DEADLINE_MS, DEFAULT_CHARACTERS, LONGEST_WAIT_SECONDS } from './limits.ts';
import { boundedResult, endOfPart } from './output/bound.ts';
import { type Call, maxCharacters } from './tool.ts';

const Size = Type.Object({ maxCharacters });

/** The API's cure for a timeout is not open to every tool. */
const TIMEOUT_NOTE = ` Only scrape and extract may take over ${LONGEST_WAIT_SECONDS} s; otherwise try again, or ask for less.`;

async function run(name: string, given: Record<string, unknown>, call: Call): Promise<CallToolResult> {
  // Models that must fill every field write null for those that they mean to leave out.
  const input = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== null));
  const output = await (await findTool(call.api, name)).run(input, call);
  return boundedResult(output, checked(Size, input).maxCharacters ?? DEFAULT_CHARACTERS, call.shelf);
}

/** A fault is a result, not a protocol error, so that the model reads its code and cure. */
export async function callTool(
  name: string,
  input: Record<string, unknown>,
  call: Call,
  deadlineMs = CALL_DEADLINE_MS,
): Promise<CallToolResult> {
  let timer: NodeJS.Timeout | undefined;
  const overdue = new Promise<never>((_resolve, reject) => {
    const message = `No answer came within ${deadlineMs} ms. A browser step may still take effect: look before you repeat it.`;
    timer = setTimeout(() => reject(new SheafError('SCRAPE_TIMEOUT', message)), deadlineMs);
  });
  try {
    return await Promise.race([run(name, input, call), overdue]);
  } catch (error) {
    if (!(error instanceof SheafError)) throw error;
    const note = /raise timeout/i.test(error.message) ? TIMEOUT_NOTE : '';
    const text = `${error.code}: ${error.message}${note}`;
    const end = endOfPart(text, 0, DEFAULT_CHARACTERS);
    return {
      isError: true,
      content: [{ type: 'text', text: end < text.length ? `${text.slice(0, end)} [Cut]` : text }],
    };
  } finally {
    clearTimeout(timer);
  }
}
