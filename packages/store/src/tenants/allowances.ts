import { SheafError } from '@sheaf/contract';
import type { Redis } from '../connection.ts';
import { UsageCounts } from '../usage.ts';
import type { KeyRing } from './key-ring.ts';
import { type LeavePlace, type PlaceKind, takePlace } from './places.ts';
import { takeRequests } from './request-rates.ts';

const NOTHING_TO_LEAVE: LeavePlace = async () => false;

const budgetSpent = (budget: string) =>
  new SheafError(
    'MODEL_BUDGET_SPENT',
    `This key has spent its model budget for today (${budget}). It starts anew at 00:00 UTC; "sheaf keys limit" raises it.`,
  );

/** Holds tenants to their limits. A limit that is not set costs no trip to Redis. */
export class Allowances {
  readonly #redis: Redis;
  readonly #ring: KeyRing;
  readonly #usage: UsageCounts;

  constructor(redis: Redis, ring: KeyRing) {
    this.#redis = redis;
    this.#ring = ring;
    this.#usage = new UsageCounts(redis);
  }

  /** 0 if the requests may go ahead, or else the milliseconds until they may. */
  async takeRequests(tenant: string, count: number): Promise<number> {
    const { requestsPerMinute } = this.#ring.limitsOf(tenant);
    return requestsPerMinute && takeRequests(this.#redis, tenant, requestsPerMinute, count);
  }

  /** Undefined if all the tenant's places of this kind are taken. */
  async takePlace(tenant: string, kind: PlaceKind): Promise<LeavePlace | undefined> {
    const most = this.#ring.limitsOf(tenant).concurrency;
    return most ? takePlace(this.#redis, { tenant, kind, most }) : NOTHING_TO_LEAVE;
  }

  /** Why the tenant may ask no model now, if it may not. */
  async budgetFault(tenant: string): Promise<SheafError | undefined> {
    const { dailyTokens, dailyCost } = this.#ring.limitsOf(tenant);
    if (!dailyTokens && !dailyCost) return undefined;
    const { tokens, cost } = await this.#usage.spentToday(tenant);
    if (dailyTokens && tokens >= dailyTokens) return budgetSpent(`${dailyTokens} tokens`);
    return dailyCost && cost >= dailyCost ? budgetSpent(`a cost of ${dailyCost}`) : undefined;
  }

  /** For work that cannot be done without a model. */
  async requireBudget(tenant: string): Promise<void> {
    const fault = await this.budgetFault(tenant);
    if (fault) throw fault;
  }
}
