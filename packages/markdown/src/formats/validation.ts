import type { Format } from './format.ts';

export const validation: Format<'validation'> = ({ problems }) => ({
  valid: problems.length === 0,
  problems: problems.toSorted((a, b) => a.line - b.line),
});
