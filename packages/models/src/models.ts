import { createHash } from 'node:crypto';
import type { Embedder, Logger, Model, ModelAlias, RateLimiter } from '@sheaf/contract';
import { complete } from './complete.ts';
import { DialectMemory } from './dialect.ts';
import { embed } from './embed.ts';
import { type Endpoint, openEndpoint, type Server } from './endpoint.ts';
import type { WaitForTurn } from './persist.ts';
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
  get(name: string, signal: AbortSignal, waitForTurn?: WaitForTurn): Model | undefined;
  /** The same, for a model that embeds. */
  embedder(name: string, signal: AbortSignal, waitForTurn?: WaitForTurn): Embedder | undefined;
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

  function find(name: string, signal: AbortSignal, waitForTurn?: WaitForTurn) {
    const alias = aliases.get(name) ?? { model: name };
    const server = serverOf(name, alias);
    if (!server) return undefined;
    const { model, rpm, tpm } = alias;
    const id = digestOf(server.baseUrl, model);
    // Providers count for each key and model, whatever name it has here.
    const throttle = new Throttle(limiter, digestOf(id, server.apiKey), { rpm, tpm }, log);
    const openCall = async () => {
      signal.throwIfAborted();
      return { endpoint: await endpointOf(server), model, throttle, signal, log, waitForTurn };
    };
    return { alias, id, openCall };
  }

  return {
    get(name, signal, waitForTurn) {
      const found = find(name, signal, waitForTurn);
      if (!found) return undefined;
      const { alias, id, openCall } = found;
      const window = Math.min(alias.contextTokens ?? Infinity, alias.tpm ?? Infinity);
      return {
        name,
        id,
        contextTokens: Number.isFinite(window) ? window : undefined,
        complete: async (request) => withCost(await complete(request, await openCall(), dialects, id), alias.prices),
      };
    },
    embedder(name, signal, waitForTurn) {
      const found = find(name, signal, waitForTurn);
      if (!found) return undefined;
      const { alias, openCall } = found;
      return {
        name,
        callTokens: alias.tpm,
        embed: async (request) => withCost(await embed(request, await openCall()), alias.prices),
      };
    },
  };
}
