import type { Settings } from '@sheaf/contract';
import type { ApiStore } from '@sheaf/store';
import { Registry } from 'prom-client';
import { Intake } from './intake.ts';
import { LoadSampler } from './sampler.ts';

/** What an API knows of its load. Nothing runs until the sampler is started. */
export function loadWatch(settings: Settings, store: ApiStore, registry = new Registry()) {
  const sampler = new LoadSampler(store);
  return { sampler, intake: new Intake(settings, sampler, store), registry };
}

export type LoadWatch = ReturnType<typeof loadWatch>;
