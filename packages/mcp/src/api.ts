import { isErrorCode, isRecord, SheafError } from '@sheaf/contract';
import Type, { type Static, type TSchema } from 'typebox';
import { checked } from './check.ts';

type Method = 'GET' | 'POST' | 'DELETE';

interface Answer {
  status: number;
  contentType: string;
  body: Buffer;
}

/** Makes one request of the API, as the caller. `body` is JSON. */
export type Send = (request: { method: Method; path: string; body?: string; signal: AbortSignal }) => Promise<Answer>;

export const Fields = Type.Unsafe<Record<string, unknown>>({ type: 'object' });
export const DataAnswer = Type.Object({ data: Fields });

const strangeAnswer = (status: number) =>
  new SheafError(
    'SERVICE_UNAVAILABLE',
    `The server's answer (HTTP ${status}) is not what Sheaf's API gives. Check its address and version.`,
  );

function jsonOf({ body, status }: Answer): unknown {
  try {
    return JSON.parse(body.toString());
  } catch {
    throw strangeAnswer(status);
  }
}

/** The API as one tool call sees it. An answer that is not a success is thrown with its code. */
export class Api {
  readonly #send: Send;
  readonly #signal: AbortSignal;

  constructor(send: Send, signal: AbortSignal) {
    this.#send = send;
    this.#signal = signal;
  }

  async raw(method: Method, path: string, body?: object): Promise<Answer> {
    const answer = await this.#send({ method, path, body: body && JSON.stringify(body), signal: this.#signal });
    if (answer.status === 200) return answer;
    const fault = jsonOf(answer);
    if (!isRecord(fault) || !isErrorCode(fault.code)) throw strangeAnswer(answer.status);
    throw new SheafError(fault.code, String(fault.error));
  }

  get<Schema extends TSchema>(path: string, shape: Schema): Promise<Static<Schema>> {
    return this.#json('GET', path, shape);
  }

  post<Schema extends TSchema>(path: string, body: object, shape: Schema): Promise<Static<Schema>> {
    return this.#json('POST', path, shape, body);
  }

  async #json<Schema extends TSchema>(method: Method, path: string, shape: Schema, body?: object) {
    const answer = await this.raw(method, path, body);
    return checked(shape, jsonOf(answer), () => strangeAnswer(answer.status));
  }
}
