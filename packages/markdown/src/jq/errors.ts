import { SheafError } from '@sheaf/contract';

export const tooCostly = (fault: string): SheafError =>
  new SheafError('QUERY_TOO_COSTLY', `The jq query ${fault}. Make it do less, or give it a smaller document.`);

export const inMegabytes = (bytes: number): string => `${bytes / 2 ** 20} MB`;
