import { SheafError } from '@sheaf/contract';

/** Carried by everything that is stored. Raise it only together with a migration. */
export const FORMAT_VERSION = 1;

export function checkVersion(found: unknown): void {
  if (Number(found) === FORMAT_VERSION) return;
  throw new SheafError(
    'SERVICE_UNAVAILABLE',
    `This record has format version ${found}, and this Sheaf reads version ${FORMAT_VERSION}. Upgrade this process.`,
  );
}
