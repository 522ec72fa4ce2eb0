import { withoutCredentials } from '../../request/site.ts';
import { bounded, step, type Turn } from '../steps/index.ts';

export function addressOf({ tab: { page, navigation } }: Pick<Turn, 'tab'>): string {
  const url = URL.parse(page.url());
  return url && !navigation.showsError ? withoutCredentials(url).href : 'about:blank';
}

/** Runs `work`, which only reads. If the page moves on under it, the next document is read instead. */
export async function look<T>(turn: Turn, work: () => Promise<T>): Promise<T> {
  const { navigation } = turn.tab;
  for (;;) {
    const { documents } = navigation;
    try {
      return await bounded(turn, work);
    } catch (error) {
      const hasMoved = navigation.documents !== documents || (navigation.hasBegun && navigation.isMoving);
      if (!hasMoved || Date.now() >= turn.deadline) throw error;
      await step(turn, async () => {});
    }
  }
}
