import { LIMITS, type SheafError } from '@sheaf/contract';
import type { CDPSession } from 'playwright-core';
import { badRedirect, redirectLoop, siteFault, tlsFault, tooLarge } from '../faults.ts';
import { MAX_REFRESH_SECONDS, type ResponseHeaders } from '../http/response-headers.ts';
import type { GuardProxy } from './proxy.ts';

const PASSING_ERROR = /RESET|CLOSED|EMPTY_RESPONSE|TIMED_OUT|LENGTH_MISMATCH|INCOMPLETE|NETWORK_CHANGED|HTTP2_/;
const HTML_TYPES = new Set(['text/html', 'application/xhtml+xml']);
/** A refresh that is this overdue has been cancelled. */
const REFRESH_SLACK_MS = 1000;

function browserNetFault(errorText: string, host: string): SheafError {
  if (/_CERT_|_SSL_/.test(errorText)) return tlsFault(host, errorText);
  if (errorText.includes('TOO_MANY_REDIRECTS')) return redirectLoop(host);
  if (/UNSAFE_REDIRECT|INVALID_REDIRECT|URL_SCHEME/.test(errorText)) return badRedirect(host);
  return siteFault(host, `could not be loaded in the browser (${errorText})`, PASSING_ERROR.test(errorText));
}

export interface Answer {
  url: URL;
  status: number;
  headers: ResponseHeaders;
  /** HTML is rendered; a file is for plain HTTP to fetch; an empty answer has only its status. */
  kind: 'html' | 'file' | 'empty';
}

interface Load {
  id: string;
  url: URL;
  bytes: number;
  answer?: Answer;
}

/** Follows the main frame's document through redirects of every kind. */
export class Navigation {
  /** The answer behind what the frame shows. */
  answer: Answer | undefined;
  /** How many documents the frame has shown. */
  documents = 0;
  /** The frame holds Chromium's own page about a load that failed. */
  showsError = false;
  #hops = 0;
  #load: Load | undefined;
  #moving = true;
  #refreshUntil = 0;

  constructor(cdp: CDPSession, mainFrameId: string, proxy: GuardProxy, fail: (fault: SheafError) => void) {
    const loadOf = (id: string) => (this.#load?.id === id ? this.#load : undefined);

    cdp.on('Network.requestWillBeSent', ({ requestId, request, type, frameId }) => {
      const url = type === 'Document' && frameId === mainFrameId ? URL.parse(request.url) : null;
      if (!url) return;
      this.#load = { id: requestId, url, bytes: 0 };
      this.#moving = true;
      this.#refreshUntil = 0;
    });

    cdp.on('Network.responseReceived', ({ requestId, response }) => {
      const load = loadOf(requestId);
      if (!load) return;
      // The protocol joins repeated headers with line breaks.
      const headers = Object.fromEntries(
        Object.entries(response.headers).map(([name, value]) => [name.toLowerCase(), value.split('\n')]),
      );
      if (Number(headers['content-length']) > LIMITS.responseBytes) return fail(tooLarge(load.url.host));
      const kind = HTML_TYPES.has(response.mimeType) ? 'html' : 'file';
      load.answer = { url: load.url, status: response.status, headers, kind };
    });

    cdp.on('Network.dataReceived', ({ requestId, dataLength }) => {
      const load = loadOf(requestId);
      if (!load) return;
      load.bytes += dataLength;
      if (load.bytes > LIMITS.responseBytes) fail(tooLarge(load.url.host));
    });

    cdp.on('Network.loadingFailed', ({ requestId, errorText }) => {
      const load = loadOf(requestId);
      if (!load) return;
      const { url, answer } = load;
      if (answer && errorText.includes('HTTP_RESPONSE_CODE_FAILURE')) this.answer = { ...answer, kind: 'empty' };
      else if (!errorText.includes('ERR_ABORTED')) fail(proxy.faultOf(url) ?? browserNetFault(errorText, url.host));
      // A download or a 204 leaves the frame as it was, so it is the result only if nothing came before it.
      else this.answer ??= { url, status: 0, headers: {}, kind: 'file' };
      this.#moving = false;
    });

    cdp.on('Page.frameNavigated', ({ frame }) => {
      if (frame.id !== mainFrameId) return;
      this.showsError = Boolean(frame.unreachableUrl);
      if (this.showsError) return;
      const load = loadOf(frame.loaderId);
      if (load) this.#moving = false;
      this.answer = load?.answer ?? this.answer;
      this.documents++;
      if (this.#hops++ > LIMITS.redirects && this.answer) fail(redirectLoop(this.answer.url.host));
    });

    cdp.on('Page.frameScheduledNavigation', ({ frameId, delay, reason, url }) => {
      const isMove = frameId === mainFrameId && reason.endsWith('Refresh') && url !== this.answer?.url.href;
      if (isMove && delay <= MAX_REFRESH_SECONDS) this.#refreshUntil = Date.now() + delay * 1000 + REFRESH_SLACK_MS;
    });
  }

  /** Another document has been asked for. Until it arrives, Chromium holds back our questions to the page. */
  get isMoving(): boolean {
    return this.#moving;
  }

  get hasBegun(): boolean {
    return this.#load !== undefined;
  }

  /** Moves that someone asks for, one after another, are no redirect loop. */
  forgetHops(): void {
    this.#hops = 0;
  }

  get awaitsRefresh(): boolean {
    return Date.now() < this.#refreshUntil;
  }
}
