import { setTimeout as sleep } from 'node:timers/promises';
import { LATE, within } from '../waiting.ts';
import { COMPLETE, LONGEST_MS, patienceFor } from './patience.ts';
import { Progress } from './progress.ts';
import type { Tab } from './tab.ts';

/** A look costs a few milliseconds. At this spacing, two of them span the shortest wait for quiet. */
const LOOK_EVERY_MS = 50;
/** No working page keeps its main thread for this long, even on a busy machine. */
const HUNG_MS = 10_000;
/** Lets the parser reach the text that follows a script that was stopped. */
const RESUME_MS = 100;

const CUT_SHORT = 'The page was still loading when the timeout came near, so content may be missing. Raise timeout.';
const RESTLESS = 'The page had not settled when it was read. If content is missing, set waitFor.';
const HUNG = 'A script of the page did not return and was stopped, so content may be missing.';
const stalled = (hosts: Set<string>) =>
  `Requests to ${[...hosts].join(', ')} had not finished when the page was read. If content is missing, set waitFor.`;

async function stopScripts({ cdp }: Tab): Promise<void> {
  // Sent together, so that the page's next timer cannot take the thread again.
  const commands = [
    cdp.send('Emulation.setScriptExecutionDisabled', { value: true }),
    cdp.send('Runtime.terminateExecution'),
  ];
  await within(HUNG_MS, Promise.allSettled(commands));
  await sleep(RESUME_MS);
}

/**
 * Waits until the tab's content has settled, for at least `waitFor` in its last document, and no later than `until`
 * unless there is no document yet. Gives warnings for whatever it stopped waiting for.
 */
export async function settle(tab: Tab, waitFor: number, until: number): Promise<string[]> {
  const { navigation, traffic, frames, proxy, cdp, signal } = tab;
  const abandoned = new Set<string>();
  let documents = -1;
  let progress = new Progress();
  let patience = COMPLETE;
  let cutAt = 0;

  for (; ; await sleep(LOOK_EVERY_MS)) {
    signal.throwIfAborted();
    const { answer } = navigation;
    if (navigation.showsError && !navigation.isMoving) return [];
    if (!answer) continue;
    if (answer.kind !== 'html') return [];
    if (navigation.isMoving) {
      if (Date.now() < until) continue;
      await cdp.send('Page.stopLoading');
      return [CUT_SHORT];
    }
    if (documents !== navigation.documents) {
      documents = navigation.documents;
      progress = new Progress();
    }

    // A look fails when the document is replaced under it.
    const looking = frames.inspect(answer.url, patience.timerMs, progress.hasGrown).catch(() => undefined);
    const state = await within(Math.min(HUNG_MS, Math.max(until - Date.now(), COMPLETE.quietMs)), looking);
    if (navigation.isMoving || documents !== navigation.documents) continue;
    if (state === LATE) {
      await stopScripts(tab);
      return [Date.now() < until ? HUNG : CUT_SHORT];
    }
    const now = Date.now();
    if (now >= until) return [CUT_SHORT];
    if (!state) continue;

    progress.note(state);
    if (progress.hasGrown) traffic.forgetRepeats();
    patience = patienceFor(state);
    const age = now - progress.startedAt;
    if (age < waitFor || navigation.awaitsRefresh) continue;

    const isOverdue = age > waitFor + patience.totalMs && now - cutAt > patience.quietMs;
    const isActive =
      state.hasTimer ||
      traffic.isBusy(patience.requestMs, patience.awaitsPolls) ||
      now - Math.max(progress.changedAt, traffic.endedAt, cutAt) < patience.quietMs;
    if (isActive && !isOverdue) continue;

    for (const host of traffic.owingHosts()) abandoned.add(host);
    // A stalled script or stylesheet holds up the parser, and a stalled image holds up scripts that wait for `load`.
    const blockers = state.isLoaded ? [] : traffic.loadBlockers();
    if (blockers.length > 0 && age < waitFor + LONGEST_MS) {
      for (const url of blockers) proxy.cut(url);
      cutAt = now;
      continue;
    }
    if (isActive) return [RESTLESS];
    return abandoned.size > 0 ? [stalled(abandoned)] : [];
  }
}
