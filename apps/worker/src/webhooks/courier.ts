import { deliveryIdOf } from '@sheaf/contract';
import type { Courier, Parcel } from '@sheaf/store';
import type { Services } from '../services.ts';
import { afterAttempt } from './schedule.ts';
import { send } from './send.ts';

// Couriers mostly wait on the network, so a worker can run many.
const COURIERS = 256;
// A server that hangs on many paths, as when each job has its own, still leaves most of them to the others.
const COURIERS_PER_ORIGIN = 64;
// How long a courier stands aside when its origin has that many.
const STAND_ASIDE_MS = 1000;
// After this long a courier goes to the back of the queue, so that receivers take turns.
const TURN_MS = 1000;

async function deliver(services: Services, courier: Courier, parcel: Parcel, leaving: AbortSignal): Promise<void> {
  const outcome = await send(services, courier.tenant, parcel, leaving);
  if (!outcome) return;
  const entry = afterAttempt(parcel.entry, outcome, Date.now());
  await services.store.rounds.settle(courier, parcel, entry);
  const { jobId, number } = parcel;
  const { type, attempts, status, lastError: cause } = entry;
  const fields = { jobId, deliveryId: deliveryIdOf(jobId, number, entry.digest), type, attempts, cause };
  services.metrics.deliveries.inc({ outcome: status === 'pending' ? 'retry' : status });
  if (status === 'failed') services.log.warn(fields, 'webhook given up');
  else if (status === 'pending') services.log.info(fields, 'webhook will be tried again');
  else services.log.debug(fields, 'webhook delivered');
}

/** Delivers webhooks until it is closed. A try that `leaving` cuts short is made again by the next worker. */
export async function startCouriers(services: Services, leaving: AbortSignal) {
  const busy = new Map<string, number>();
  let isClosing = false;

  function count(origin: string, change: number): void {
    const couriers = (busy.get(origin) ?? 0) + change;
    if (couriers > 0) busy.set(origin, couriers);
    else busy.delete(origin);
  }

  async function takeTurn(courier: Courier): Promise<number | undefined> {
    const until = Date.now() + TURN_MS;
    while (!isClosing && !leaving.aborted && Date.now() < until) {
      const errand = await services.store.rounds.claim(courier);
      if (errand.next === 'leave') return undefined;
      if (errand.next === 'wait') return errand.ms;
      const { origin } = new URL(errand.parcel.target.url);
      if ((busy.get(origin) ?? 0) >= COURIERS_PER_ORIGIN) return STAND_ASIDE_MS;
      count(origin, 1);
      await deliver(services, courier, errand.parcel, leaving).finally(() => count(origin, -1));
    }
    return 0;
  }

  const consumer = await services.store.consumeCouriers(COURIERS, takeTurn);
  return {
    close(): Promise<void> {
      isClosing = true;
      return consumer.close();
    },
  };
}
