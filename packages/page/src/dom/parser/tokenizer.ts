import { Tokenizer, type TokenizerCallbacks } from 'htmlparser2';

/** The private members of the library's tokenizer that the two overrides below rely on. Hence its exact version in package.json. */
interface Internals {
  buffer: string;
  index: number;
  cbs: TokenizerCallbacks;
}

const readCdataStart: (this: Internals, code: number) => void = Reflect.get(Tokenizer.prototype, 'stateCDATASequence');
const LETTER_C = 0x43;

/** For a whole page in one `write`. */
export class PageTokenizer extends Tokenizer {}

Object.assign(PageTokenizer.prototype, {
  /** Most of a page is scripts, text and attribute values, which `indexOf` crosses far faster than a loop. */
  fastForwardTo(this: Internals, code: number): boolean {
    const found = this.buffer.indexOf(String.fromCharCode(code), this.index + 1);
    this.index = found < 0 ? this.buffer.length - 1 : found;
    return found >= 0;
  },

  /** Outside SVG and MathML, `<![CDATA[` is a comment that ends at the first `>`; the library would read on to `]]>`. */
  stateCDATASequence(this: Internals, code: number): void {
    readCdataStart.call(this, code === LETTER_C && !this.cbs.isInForeignContext?.() ? 0 : code);
  },
});
