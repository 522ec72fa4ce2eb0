import { inMegabytes, tooCostly } from './errors.ts';

const STDOUT = 1;
const ERROR_PREFIX = 'jq: error';
/** Room for several compile errors. `error(.)` would quote the whole document. */
const MAX_MESSAGE_LENGTH = 2000;

/** The standard input, output and error of one run of jq. */
export class Streams {
  #input: Buffer;
  readonly #output: Buffer[] = [];
  readonly #maxOutputBytes: number;
  #outputBytes = 0;
  #message = '';

  constructor(input: string, maxOutputBytes: number) {
    this.#input = Buffer.from(input);
    this.#maxOutputBytes = maxOutputBytes;
  }

  read(target: Buffer): number {
    const count = this.#input.copy(target);
    this.#input = this.#input.subarray(count);
    return count;
  }

  write(descriptor: number, bytes: Buffer): void {
    if (descriptor === STDOUT) {
      this.#outputBytes += bytes.length;
      if (this.#outputBytes > this.#maxOutputBytes)
        throw tooCostly(`gave more than ${inMegabytes(this.#maxOutputBytes)} of output`);
      this.#output.push(bytes);
      return;
    }
    const text = bytes.toString('utf8', 0, MAX_MESSAGE_LENGTH);
    // What `debug` and `stderr` wrote must not crowd the error out.
    if (text.startsWith(ERROR_PREFIX) && !this.#message.startsWith(ERROR_PREFIX)) this.#message = '';
    if (this.#message.length < MAX_MESSAGE_LENGTH) this.#message += text;
  }

  get output(): string {
    return Buffer.concat(this.#output).toString();
  }

  get message(): string {
    return this.#message.slice(0, MAX_MESSAGE_LENGTH).trim();
  }
}
