import type { Element } from '../dom/nodes.ts';
import { visibleText } from '../dom/text.ts';
import type { Page } from '../page.ts';
import { isContentFrame } from './frames.ts';
import { readScripts, type Scripts } from './scripts.ts';
import {
  awaitsContent,
  describe,
  findWritten,
  isAddressable,
  isCustomElement,
  isMountPoint,
  isNamedSlot,
  mayHoldContent,
} from './slots.ts';
import { type Survey, surveyPage } from './survey.ts';

/** Less text than a short paragraph: any script may be what writes the page. */
const BARE_CHARACTERS = 150;
/** An introduction and small print. With no more than this, weak signs of missing content are believed. */
const THIN_CHARACTERS = 1500;
/** With this much prose the page has its content, unless it keeps a place for more. */
const FULL_CHARACTERS = 4000;
/** More than any plea to turn JavaScript on. Forums that scripts build give their posts to other readers this way. */
const NOSCRIPT_CHARACTERS = 800;
/** A page with more empty elements than this uses them for decoration, so that one of them says little. */
const MAX_TELLING_GAPS = 4;
/** A longer wait is a session's time-out, not a redirect. */
const MAX_REDIRECT_SECONDS = 10;

const REDIRECT = /\blocation(?:\.href)?\s*=[^=]|\blocation\.(?:replace|assign)\(|\.submit\(\)/;
const PLEA =
  /(?:enable|turn on|requires?|need|activ\w{1,8}|without)\W[^.]{0,40}javascript|javascript[^.]{0,40}(?:required|disabled|enabled|aktivier)/i;
const WRITES_CONTENT =
  /document\.write|body\.append|innerHTML\s*\+?=|insertAdjacentHTML|insertRow|createElement\(.(?:li|tr|p|article).\)/;
const BUILDS_COMPONENTS = /attachShadow|customElements\.define/;

function redirects({ refresh = '' }: Survey): boolean {
  const [, seconds, target] = /^\s*([\d.]+)\s*[;,]\s*(\S)?/.exec(refresh) ?? [];
  return target !== undefined && Number(seconds) <= MAX_REDIRECT_SECONDS;
}

function writtenReason(empty: Element[], scripts: Scripts): string | undefined {
  const written = findWritten(empty, scripts);
  return written && `a script writes into the empty ${describe(written)}`;
}

/** Signs that hold on any page that is not already full. */
function strongReason(survey: Survey, empty: Element[], scripts: Scripts): string | undefined {
  const mount = empty.find(isMountPoint);
  if (mount) return `scripts fill the empty ${describe(mount)}`;
  return survey.placeholders.some(mayHoldContent) ? 'the page shows a loading message' : writtenReason(empty, scripts);
}

/** Signs that many complete pages show too, and so count only on a thin one. */
function weakReason(survey: Survey, empty: Element[], scripts: Scripts): string | undefined {
  if (survey.hasTemplateSyntax) return 'the text holds unfilled template fields';
  if (survey.noscripts.some((noscript) => PLEA.test(noscript.textContent))) return 'the page asks for JavaScript';
  const slot = empty.find(awaitsContent);
  if (slot) return `scripts may fill the empty ${describe(slot)}`;
  return scripts.inline.some((source) => BUILDS_COMPONENTS.test(source)) ? 'scripts build custom elements' : undefined;
}

/** On a page with few gaps, each is likely to be there for a script to fill. */
function plainPageReason(survey: Survey, empty: Element[], scripts: Scripts): string | undefined {
  const isOwn = scripts.hasSameSite || scripts.inline.length > 0;
  const list = isOwn && empty.find(survey.prose < FULL_CHARACTERS ? isAddressable : isNamedSlot);
  const reason = strongReason(survey, empty, scripts);
  if (reason) return reason;
  if (list) return `scripts may fill the empty ${describe(list)}`;
  if (scripts.inline.some((source) => BUILDS_COMPONENTS.test(source))) return 'scripts build custom elements';
  if (survey.prose >= THIN_CHARACTERS) return undefined;
  const custom = empty.find(isCustomElement);
  if (custom) return `scripts build the custom element ${describe(custom)}`;
  if (scripts.inline.some((source) => WRITES_CONTENT.test(source))) return 'a script writes into the page';
  const slot = isOwn && empty.find((element) => element.hasAttribute('id'));
  return slot ? `scripts may fill the empty ${describe(slot)}` : weakReason(survey, empty, scripts);
}

/** Among many gaps, only one that is named for content counts, and less so the more text there is. */
function busyPageReason(survey: Survey, empty: Element[], scripts: Scripts): string | undefined {
  const characters = survey.prose + survey.linked;
  if (survey.prose < THIN_CHARACTERS) {
    const strong = strongReason(survey, characters < THIN_CHARACTERS ? empty : empty.filter(isMountPoint), scripts);
    if (strong) return strong;
  }
  if (characters < THIN_CHARACTERS) return weakReason(survey, empty, scripts);
  return writtenReason(empty.filter(isNamedSlot), scripts);
}

function holdsTextOutOfSight({ prose, noscripts, hasStreamedParts }: Survey): boolean {
  if (hasStreamedParts && prose >= THIN_CHARACTERS) return true;
  return prose < BARE_CHARACTERS && noscripts.some((noscript) => visibleText(noscript).length > NOSCRIPT_CHARACTERS);
}

/** Why the page needs a browser, or undefined if its static HTML is the whole of it. */
export function renderReason(page: Page): string | undefined {
  const survey = surveyPage(page.root);
  const { prose } = survey;
  if (redirects(survey)) return 'the page redirects with a meta refresh';
  if (survey.frames.some((frame) => isContentFrame(frame, page, prose >= THIN_CHARACTERS)))
    return 'the page has content in a frame';
  if (holdsTextOutOfSight(survey)) return undefined;

  const empty = survey.empty.filter(mayHoldContent);
  const isPlain = empty.length <= MAX_TELLING_GAPS;
  const hasSigns = isPlain ? empty.length + survey.placeholders.length > 0 : empty.some(isNamedSlot);
  if (prose >= FULL_CHARACTERS && !hasSigns) return undefined;
  const scripts = readScripts(survey.scripts, page);
  if (!scripts.hasExternal && scripts.inline.length === 0 && !survey.hasLoadHandler) {
    // An application's shell is no page at all, and a browser may be sent the scripts that this copy lacks.
    const mount = prose === 0 ? empty.find(isMountPoint) : undefined;
    return mount && `the page is an empty shell around ${describe(mount)}`;
  }
  const isBare = prose < BARE_CHARACTERS && survey.linked < FULL_CHARACTERS;
  if (isBare && scripts.inline.some((source) => REDIRECT.test(source))) return 'a script redirects the page';
  const reason = (isPlain ? plainPageReason : busyPageReason)(survey, empty, scripts);
  return reason ?? (isBare ? 'the page has scripts and almost no text' : undefined);
}
