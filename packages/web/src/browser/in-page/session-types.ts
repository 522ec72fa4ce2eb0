import type { Rect, SnapshotElement } from '@sheaf/contract';

/** Where a frame lies in the tab's viewport, and the part of it that shows. */
export interface FrameView {
  x: number;
  y: number;
  clip: Rect;
  covered: boolean;
}

export interface Placing {
  rect: Rect;
  inViewport: boolean;
  covered: boolean;
}

/** The lower its rank, the more useful it is. */
export type Control = Omit<SnapshotElement, 'id'> & { rank: number };

/** Only `result` leaves the page. */
export interface ControlList {
  result: { controls: Control[]; total: number };
  elements: unknown[];
}

export interface TextQuery {
  source: string;
  flags: string;
  limit: number;
}

export interface TextSearch {
  result: { matches: { text: string; rect: Rect; inViewport: boolean; context: string }[]; opening: string };
  /** For each match: scrolls to it, and gives its box in its frame. */
  reveal: (() => Rect | undefined)[];
}
