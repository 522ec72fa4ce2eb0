// What the compiler sees of `#in-page`. The code itself needs the DOM's global types, which would otherwise spread
// to every room that imports this one.

export interface Inspection {
  characters: number;
  elements: number;
  /** Changes whenever the text does. */
  hash: number;
  /** Nothing to read yet, although the parser has got far enough to tell. */
  isBlank: boolean;
  /** A visible "Loading…", spinner or skeleton. */
  hasPlaceholder: boolean;
  isLoaded: boolean;
  hasTimer: boolean;
}

export declare function inspect(timerHorizonMs: number, hasGrown: boolean): Inspection;
export declare function scrollWithin(start: unknown, how: { sign: number; toEnd: boolean }): Promise<boolean>;
export declare function serialise(isNested: boolean, maxLength: number, frames: string[]): string | null;
export declare function watchTimers(): void;
