// What the compiler sees of `#in-page`. The code itself needs the DOM's global types, which would otherwise spread
// to every room that imports this one.

import type { ControlList, FrameView, Placing, TextSearch } from './session-types.ts';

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
export declare function leave(): void;
export declare function watchTimers(): void;

// These take elements, and each other, as arguments in the page.
export declare function frameView(...inPage: never[]): FrameView | undefined;
export declare function listControls(...inPage: never[]): ControlList;
export declare function nameControl(...inPage: never[]): string;
export declare function placeBox(...inPage: never[]): Placing;
export declare function searchText(...inPage: never[]): TextSearch;
export declare function walkShown(...inPage: never[]): void;
export declare function findOption(field: unknown, text: string): number | 'missing' | 'disabled' | undefined;
