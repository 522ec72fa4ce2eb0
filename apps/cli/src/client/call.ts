import { parseArgs } from 'node:util';
import { flagOf, nearestName, SETTINGS } from '@sheaf/contract';
import { usageError } from '../exit.ts';
import { type Connection, connectionOf } from './connection.ts';
import { CONNECTION_FLAGS, type Flags } from './verb.ts';

const SETTING_FLAGS: Flags = Object.fromEntries(
  Object.values(SETTINGS).map((setting) => [flagOf(setting), { value: 'VALUE', meaning: setting.meaning }]),
);

function tokensOf(args: string[], flags: Flags) {
  const options = Object.entries(flags).map(([name, { value, short }]) => {
    return [name, { type: value ? 'string' : 'boolean', ...(short && { short }) }] as const;
  });
  return parseArgs({ args, options: Object.fromEntries(options), strict: false, tokens: true }).tokens;
}

/** The words of one command line, checked against the flags of its verb. */
export class Call {
  readonly words: string[] = [];
  readonly #given = new Map<string, string[]>();
  readonly #name: string;

  constructor(name: string, args: string[], own: Flags) {
    this.#name = name;
    const flags = { ...own, ...CONNECTION_FLAGS, ...SETTING_FLAGS };
    for (const token of tokensOf(args, flags)) {
      if (token.kind === 'positional') this.words.push(token.value);
      if (token.kind !== 'option') continue;
      const { rawName, value, inlineValue } = token;
      const flag = Object.hasOwn(flags, token.name) ? flags[token.name] : undefined;
      if (!flag) {
        throw usageError(`There is no flag ${rawName}; did you mean --${nearestName(token.name, Object.keys(flags))}?`);
      }
      if (!flag.value && value !== undefined) throw usageError(`${rawName} takes no value.`);
      if (flag.value && (!value || (!inlineValue && value.startsWith('--')))) {
        throw usageError(`${rawName} needs a value.`);
      }
      if (flag.value && !flag.repeats && this.has(token.name)) throw usageError(`${rawName} may be given only once.`);
      this.#given.set(token.name, [...this.all(token.name), value ?? '']);
    }
  }

  get connection(): Connection {
    const given = Object.keys(SETTING_FLAGS).filter((flag) => this.has(flag));
    const settingFlags = given.map((flag) => `--${flag}=${this.text(flag)}`);
    return connectionOf({ api: this.text('api'), key: this.text('key'), settingFlags });
  }

  has(flag: string): boolean {
    return this.#given.has(flag);
  }

  all(flag: string): string[] {
    return this.#given.get(flag) ?? [];
  }

  text(flag: string): string | undefined {
    return this.all(flag)[0];
  }

  number(flag: string): number | undefined {
    const text = this.text(flag);
    if (text === undefined) return undefined;
    if (/^\d+(?:\.\d+)?$/.test(text)) return Number(text);
    throw usageError(`--${flag} must be a number, not "${text}".`);
  }

  oneOf<Value extends string>(flag: string, values: readonly Value[]): Value | undefined {
    const text = this.text(flag);
    const found = values.find((value) => value === text);
    if (text === undefined || found) return found;
    throw usageError(`--${flag} must be one of ${values.join(', ')}, not "${text}".`);
  }

  /** The word at `index`, which the user knows as `what`. */
  word(index: number, what: string): string {
    const word = this.words[index];
    if (word) return word;
    throw usageError(`"sheaf ${this.#name}" needs ${what}; "sheaf ${this.#name} --help" has examples.`);
  }

  takesAtMost(count: number, cure = 'put quotes round a value that has spaces'): void {
    if (this.words.length > count) throw usageError(`"${this.words[count]}" is one argument too many; ${cure}.`);
  }
}
