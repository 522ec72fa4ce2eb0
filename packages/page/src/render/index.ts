import type { Element } from '../dom/nodes.ts';
import type { Page } from '../page.ts';
import { isSameSite, readScripts, type Scripts } from './scripts.ts';
import { awaitsContent, describe, findWritten, isCustomElement, isMountPoint, mayHoldContent } from './slots.ts';
import { type Survey, surveyPage } from './survey.ts';

/** Less text than a short paragraph: any script may be what writes the page. */
const BARE_CHARACTERS = 150;
/** An introduction and small print. With no more than this, weak signs of missing content are believed. */
const THIN_CHARACTERS = 1500;
/** With this much prose the page has its content, unless a script is seen to fill a place meant for more. */
const FULL_CHARACTERS = 4000;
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

function isContentFrame(frame: Element, page: Page): boolean {
  const isTiny = ['width', 'height'].some((side) => /^[01](?:px)?$/.test(frame.getAttribute(side) ?? ''));
  const source = frame.getAttribute('src');
  return !isTiny && mayHoldContent(frame) && (frame.hasAttribute('srcdoc') || (!!source && isSameSite(source, page)));
}

function writtenReason(empty: Element[], scripts: Scripts): string | undefined {
  const written = findWritten(empty, scripts);
  return written && `a script writes into the empty ${describe(written)}`;
}

/** Signs that hold on any page that is not already full. */
function strongReason(survey: Survey, empty: Element[], scripts: Scripts): string | undefined {
  const mount = empty.find(isMountPoint);
  if (mount) return `scripts fill the empty ${describe(mount)}`;
  const written = writtenReason(empty, scripts);
  if (written) return written;
  if (scripts.inline.some((source) => BUILDS_COMPONENTS.test(source))) return 'scripts build custom elements';
  if (survey.placeholders.some(mayHoldContent)) return 'the page shows a loading message';
  return undefined;
}

/** Signs that many complete pages show too, and so count only on a thin one. */
function weakReason(survey: Survey, empty: Element[], scripts: Scripts): string | undefined {
  if (survey.hasTemplateSyntax) return 'the text holds unfilled template fields';
  if (survey.noscripts.some((noscript) => PLEA.test(noscript.textContent))) return 'the page asks for JavaScript';
  const custom = empty.find(isCustomElement);
  if (custom) return `scripts build the custom element ${describe(custom)}`;
  if (scripts.inline.some((source) => WRITES_CONTENT.test(source))) return 'a script writes into the page';
  const isOwn = scripts.hasSameSite || scripts.inline.length > 0;
  const slot = empty.find((element) => awaitsContent(element) || (isOwn && element.hasAttribute('id')));
  return slot && `scripts may fill the empty ${describe(slot)}`;
}

/** Why the page needs a browser, or undefined if its static HTML is the whole of it. */
export function renderReason(page: Page): string | undefined {
  const survey = surveyPage(page.root);
  if (redirects(survey)) return 'the page redirects with a meta refresh';
  if (survey.frames.some((frame) => isContentFrame(frame, page))) return 'the page has content in a frame';

  if (survey.prose >= FULL_CHARACTERS && !survey.empty.some(awaitsContent)) return undefined;
  const scripts = readScripts(survey.scripts, page);
  if (!scripts.hasExternal && scripts.inline.length === 0 && !survey.hasLoadHandler) return undefined;
  const isBare = survey.prose < BARE_CHARACTERS;
  if (isBare && scripts.inline.some((source) => REDIRECT.test(source))) return 'a script redirects the page';
  const empty = survey.empty.filter(mayHoldContent);
  if (survey.prose >= FULL_CHARACTERS) return writtenReason(empty.filter(awaitsContent), scripts);
  return (
    strongReason(survey, empty, scripts) ??
    (survey.prose < THIN_CHARACTERS ? weakReason(survey, empty, scripts) : undefined) ??
    (isBare ? 'the page has scripts and almost no text' : undefined)
  );
}
