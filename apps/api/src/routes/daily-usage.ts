import { addUsage, NO_USAGE, UsageAnswer, UsageQuery } from '@sheaf/contract';
import type { FastifyInstance } from 'fastify';
import type { ApiContext } from '../context.ts';
import { describeIn } from './describe.ts';

export function dailyUsageRoutes(app: FastifyInstance, { store }: ApiContext): void {
  const described = describeIn('Usage')('getUsage', 'Read your usage and cost by day, and your limits', UsageAnswer);
  app.get<{ Querystring: UsageQuery }>(
    '/v2/usage',
    { schema: { ...described, querystring: UsageQuery } },
    async ({ tenant, query }) => {
      const month = query.month ?? new Date().toISOString().slice(0, 'YYYY-MM'.length);
      const { days } = await store.usage.month(tenant, new Date(`${month}-01`));
      const sumOf = (name: 'pages' | 'tokens') => days.reduce((sum, day) => sum + day[name], 0);
      const total = { pages: sumOf('pages'), tokens: sumOf('tokens'), ...days.reduce(addUsage, NO_USAGE) };
      const limits = Object.entries(store.keyRing.limitsOf(tenant)).map(([name, most]) => [name, most || null]);
      return { success: true, data: { month, days, total, limits: Object.fromEntries(limits) } };
    },
  );
}
