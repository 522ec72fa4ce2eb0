import type { PageQuery } from '@sheaf/contract';
import type { FastifyRequest } from 'fastify';
import type { ApiContext } from '../context.ts';
import { publicUrl } from '../public-url.ts';

/** The address of the same list from entry `skip` on. */
export function nextUrl({ settings }: ApiContext, request: FastifyRequest<{ Querystring: PageQuery }>, skip: number) {
  const [path] = request.url.split('?', 1);
  const { limit } = request.query;
  return publicUrl(request, settings, `${path}?${limit ? `limit=${limit}&` : ''}skip=${skip}`);
}

/** The part of a list that a caller asks for, within the size of a page. */
export const windowOf = ({ skip = 0, limit = Infinity }: PageQuery, pageSize: number) => ({
  skip,
  count: Math.min(limit, pageSize),
});
