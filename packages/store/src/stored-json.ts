import { isRecord } from '@sheaf/contract';

/** Reads the JSON parts of `whole`. Only Sheaf writes them, and the caller has checked their version. */
export const partReader =
  (whole: string) =>
  <Value>(json: unknown): Value => {
    const value: unknown = JSON.parse(String(json));
    if (!isRecord(value)) throw new Error(`A part of ${whole} is damaged.`);
    return value as Value;
  };
