import { Sheaf, SheafError } from '@sheaf/sdk';
import { createContext } from 'preact';
import { useContext } from 'preact/hooks';

/** The API is wherever this page is, path prefix included. */
const BASE_URL = new URL('.', location.href).href.replace(/\/$/, '');

export function connect(apiKey: string | undefined, onRefused = () => {}) {
  const watchedFetch: typeof fetch = async (...request) => {
    const response = await fetch(...request);
    if (response.status === 401) onRefused();
    return response;
  };
  // Someone is watching, and would rather see a failure than wait for retries.
  const sheaf = new Sheaf({ baseUrl: BASE_URL, apiKey, fetch: watchedFetch, maxRetries: 0 });
  return { sheaf, baseUrl: BASE_URL, hasKey: apiKey !== undefined };
}

export const isRefusal = (error: unknown) => error instanceof SheafError && error.code === 'UNAUTHORIZED';

export const Connection = createContext(connect(undefined));

export const useConnection = () => useContext(Connection);
