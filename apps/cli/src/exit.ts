/** `docs/cli.md` lists the same codes, and a test holds the two together. */
export const EXIT = { done: 0, failed: 1, usage: 2, partial: 3, noServer: 4, notFound: 5 } as const;

/** Ends a command with one sentence, which names the cause and the cure, and an exit code. */
export class Failure extends Error {
  readonly exitCode: number;

  constructor(exitCode: number, message: string) {
    super(message);
    this.exitCode = exitCode;
  }
}

export const usageError = (message: string) => new Failure(EXIT.usage, message);
