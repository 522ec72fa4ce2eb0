import type { Element } from '../../dom/nodes.ts';
import { copyBody } from '../body.ts';
import type { CopyOptions } from '../copy.ts';
import { readHead } from './outline/head.ts';
import { outlineOf } from './outline/index.ts';
import { type Measures, measure } from './outline/measures.ts';

/** The API's defaults. */
export const USUAL_OPTIONS: CopyOptions = { removeBase64Images: true, blockAds: true };

/** Makes a readable copy of the body, and measures it. */
export const measureBody = (root: Element, options = USUAL_OPTIONS): Measures =>
  measure(outlineOf(copyBody(root, options), readHead(root)));
