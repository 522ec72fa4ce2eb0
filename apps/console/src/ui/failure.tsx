import { SheafError } from '@sheaf/sdk';

/** The server's messages name their own cure. */
export function Failure({ error }: { error: unknown }) {
  if (error === undefined) return null;
  return (
    <p class="notice bad" role="alert">
      {error instanceof SheafError && <code>{error.code}</code>}
      {error instanceof Error ? error.message : String(error)}
    </p>
  );
}
