import { LATE, within } from '../../waiting.ts';
import type { Tab } from '../tab.ts';

/** The page has let a step fail already, so one that is still silent after this long is hung. */
const ANSWER_MS = 2000;

/** Clears what a failed step may have left behind: a load that never ends, or a script that never returns. */
export async function recover({ cdp, navigation }: Tab): Promise<void> {
  // A tab that is gone is for the next step to report.
  const attempt = (command: Promise<unknown>) =>
    within(
      ANSWER_MS,
      command.catch(() => {}),
    );
  if (navigation.hasBegun && navigation.isMoving) await attempt(cdp.send('Page.stopLoading'));
  const isHung = (await attempt(cdp.send('Runtime.evaluate', { expression: '0' }))) === LATE;
  if (isHung) await attempt(cdp.send('Runtime.terminateExecution'));
}
