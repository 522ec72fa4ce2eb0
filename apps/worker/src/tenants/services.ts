import { NO_USAGE } from '@sheaf/contract';
import type { Models } from '@sheaf/models';
import { aroundCalls } from '../around-calls.ts';
import { countUsage } from '../pipeline/usage.ts';
import type { Services } from '../services.ts';

/** Each call is asked of the tenant's budget, and counted as it ends, whatever becomes of its job. */
function modelsOf(services: Services, tenant: string): Models {
  const { models, store } = services;
  return aroundCalls(models, async (send) => {
    const fault = await store.allowances.budgetFault(tenant);
    if (fault) return { ok: false, code: 'MODEL_UNAVAILABLE', message: fault.message, usage: NO_USAGE, isUnpaid: true };
    const reply = await send();
    if (reply.usage.modelCalls) countUsage(services, tenant, { pages: 0, usage: reply.usage });
    return reply;
  });
}

/** The worker's services as one tenant's work gets them: it pays for models, and takes turns at the browser. */
export function servicesFor(services: Services, tenant: string): Services {
  const { web } = services;
  return {
    ...services,
    models: modelsOf(services, tenant),
    web: {
      ...web,
      renderPage: (request) => web.renderPage({ ...request, tenant }),
      drivePage: (request, itinerary) => web.drivePage({ ...request, tenant }, itinerary),
    },
  };
}
