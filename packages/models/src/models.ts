import type { Logger, Model } from '@sheaf/contract';
import { complete } from './complete.ts';
import { DialectMemory } from './dialect.ts';
import { type Endpoint, openEndpoint } from './endpoint.ts';
import { failure } from './reply.ts';

export interface ModelSettings {
  apiKey?: string;
  baseUrl?: string;
  defaultModel: string | undefined;
  log: Logger;
}

export interface Models {
  /** The named model, or the default one. Once `signal` aborts, `complete` rejects with its reason. */
  get(name: string | undefined, signal: AbortSignal): Model;
}

export function createModels({ apiKey, baseUrl, defaultModel, log }: ModelSettings): Models {
  const dialects = new DialectMemory();
  let endpoint: Promise<Endpoint> | undefined;

  return {
    get: (name, signal) => ({
      async complete(request) {
        signal.throwIfAborted();
        const model = name || defaultModel;
        if (!apiKey && !baseUrl) {
          return failure('MODEL_UNAVAILABLE', 'No model server is set up. Set OPENAI_API_KEY or OPENAI_BASE_URL.');
        }
        if (!model) return failure('MODEL_UNAVAILABLE', 'No model is named. Set SHEAF_MODEL, or send `model`.');
        endpoint ??= openEndpoint(apiKey, baseUrl);
        return complete(request, { endpoint: await endpoint, model, dialects, signal, log });
      },
    }),
  };
}
