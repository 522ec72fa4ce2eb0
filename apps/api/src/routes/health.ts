import { ERROR_ANSWERS, SheafError, StatusAnswer } from '@sheaf/contract';
import type { FastifyInstance } from 'fastify';
import type { ApiContext } from '../context.ts';

const probe = (operationId: string, summary: string) => ({
  config: { open: true },
  schema: { operationId, summary, tags: ['Service'], security: [], response: { 200: StatusAnswer, ...ERROR_ANSWERS } },
});

export function healthRoutes(app: FastifyInstance, { store, intake }: ApiContext): void {
  app.get('/health', probe('getHealth', 'Whether this process is alive'), async () => ({
    success: true,
    status: 'ok',
  }));

  app.get('/ready', probe('getReadiness', 'Whether Redis and a worker answer'), async () => {
    if (intake.isDraining) throw new SheafError('SERVICE_UNAVAILABLE', 'Sheaf is stopping.');
    if ((await store.liveWorkers()).length) return { success: true, status: 'ready' };
    throw new SheafError('SERVICE_UNAVAILABLE', 'No worker is running. Start one with "sheaf worker".');
  });
}
