export interface PageRequest {
  url: string;
  /** The caller's own headers. They are sent to the site of `url` and to no other. */
  headers: Record<string, string>;
  /** Tenants take turns at the browser's pages. A page with none never shares a context, even a wiped one. */
  tenant?: string;
  mobile: boolean;
  location?: { country?: string; languages?: string[] };
  skipTlsVerification: boolean;
  blockAds: boolean;
  /** The least time to stay on a rendered page, in milliseconds. */
  waitFor: number;
  /** Epoch milliseconds. Shortly before it, the browser gives what it has. */
  deadline: number;
  signal: AbortSignal;
}
