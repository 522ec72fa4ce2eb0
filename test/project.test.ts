import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ERROR_STATUS, Extraction, flagOf, LIMITS, SETTINGS } from '@sheaf/contract';
import { describe, expect, it } from 'vitest';
import { importFaults } from '../infra/import-rules.ts';
import { scratchFolder } from './support/processes.ts';

/** The rows of a page's tables whose first cell is code, as arrays of cells without backticks. */
const rowsOf = (page) =>
  readFileSync(`docs/${page}.md`, 'utf8')
    .split('\n')
    .filter((line) => line.startsWith('| `'))
    .map((line) => line.replaceAll('`', '').slice(2, -2).split(' | '));

describe('the docs list', () => {
  it('every error code with its status', () => {
    const rows = rowsOf('errors').filter(([, status]) => /^\d/.test(status));
    expect(Object.fromEntries(rows.map(([code, status]) => [code, Number(status)]))).toEqual(ERROR_STATUS);
  });

  it('every code of a failed extraction', () => {
    const rows = rowsOf('errors').filter(([, place]) => place === 'Both');
    expect(rows.map(([code]) => code).sort()).toEqual(Extraction.properties.error.properties.code.enum.toSorted());
  });

  it('every setting with its flag and default', () => {
    const expected = Object.values(SETTINGS).map((setting) => [
      setting.name,
      `--${flagOf(setting)}`,
      String(setting.fallback ?? '') || 'none',
    ]);
    expect(rowsOf('settings').map((row) => row.slice(0, 3))).toEqual(expected);
  });

  it('every limit with its value', () => {
    const valueIn = (cell) =>
      Number.parseInt(cell.replaceAll(',', ''), 10) * ({ KB: 2 ** 10, MB: 2 ** 20 }[cell.slice(-2)] ?? 1);
    expect(Object.fromEntries(rowsOf('limits').map(([name, cell]) => [name, valueIn(cell)]))).toEqual(LIMITS);
  });
});

it('the import check finds each kind of fault', () => {
  const root = scratchFolder();
  const files = {
    'package.json': '{"dependencies": {"left": "^2"}}',
    'docs/architecture.md': '| `apps/api` | HTTP | `store` |\n',
    'apps/api/package.json': '{"dependencies": {"@sheaf/store": "*", "@sheaf/page": "*", "left": "^1"}}',
    'apps/api/src/a.ts': `import 'node:fs'; import '@sheaf/store'; import './b.ts'; import 'left'; import 'right';
      export * from '../../cli/src/main.ts'; await import('@sheaf/page');`,
    'packages/new/src/a.ts': '',
  };
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  expect(importFaults(root)).toEqual([
    expect.stringContaining('left must be in the root package.json'),
    expect.stringContaining('right is not in apps/api/package.json'),
    expect.stringContaining('main.ts is outside the room'),
    expect.stringContaining('@sheaf/page is not open to this room'),
    expect.stringContaining('packages/new is not in the table'),
  ]);
  rmSync(root, { recursive: true });
});
