import { createHash } from 'node:crypto';
import type { Logger, Model, ModelAlias, RateLimiter } from '@sheaf/contract';
import { complete } from './complete.ts';
import { DialectMemory } from './dialect.ts';
import { type Endpoint, openEndpoint, type Server } from './endpoint.ts';
import { withCost } from './reply.ts';
import { Throttle } from './throttle.ts';

export interface ModelSettings {
  /** The default server's. */
  apiKey?: string;
  baseUrl?: string;
  aliases: ReadonlyMap<string, ModelAlias>;
  limiter: RateLimiter;
  log: Logger;
}

export interface Models {
  /**
   * The alias of this name, or else the default server's model; nothing if there is neither.
   * Once `signal` aborts, `complete` rejects with its reason.
   */
  get(name: string, signal: AbortSignal): Model | undefined;
}

const digestOf = (...parts: unknown[]) => createHash('sha256').update(JSON.stringify(parts)).digest('base64url');

export function createModels({ apiKey, baseUrl, aliases, limiter, log }: ModelSettings): Models {
  const dialects = new DialectMemory();
  const endpoints = new Map<string, Promise<Endpoint>>();

  /** A key and its address are taken together, so that no key reaches another's server. */
  function serverOf(name: string, alias: ModelAlias): Server | undefined {
    if (alias.baseUrl) {
      const addressSetting = `the baseUrl of ${name}`;
      return { baseUrl: alias.baseUrl, apiKey: alias.apiKey, addressSetting, keySetting: `the apiKeyEnv of ${name}` };
    }
    if (!apiKey && !baseUrl) return undefined;
    return { baseUrl, apiKey, addressSetting: 'OPENAI_BASE_URL', keySetting: 'OPENAI_API_KEY' };
  }

  function endpointOf(server: Server): Promise<Endpoint> {
    const endpoint = endpoints.get(server.addressSetting) ?? openEndpoint(server);
    endpoints.set(server.addressSetting, endpoint);
    return endpoint;
  }

  return {
    get(name, signal) {
      const alias = aliases.get(name) ?? { model: name };
      const server = serverOf(name, alias);
      if (!server) return undefined;
      const { model, rpm, tpm, prices } = alias;
      const id = digestOf(server.baseUrl, model);
      // Providers count for each key and model, whatever name it has here.
      const throttle = new Throttle(limiter, digestOf(id, server.apiKey), { rpm, tpm }, log);
      const window = Math.min(alias.contextTokens ?? Infinity, tpm ?? Infinity);
      return {
        name,
        id,
        contextTokens: Number.isFinite(window) ? window : undefined,
        async complete(request) {
          signal.throwIfAborted();
          const endpoint = await endpointOf(server);
          return withCost(await complete(request, { endpoint, id, model, dialects, throttle, signal, log }), prices);
        },
      };
    },
  };
}
