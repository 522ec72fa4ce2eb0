import { fileURLToPath } from 'node:url';
import { importFaults } from './import-rules.ts';

const faults = importFaults(fileURLToPath(new URL('..', import.meta.url)));
console.log(faults.join('\n') || 'Imports follow docs/architecture.md.');
process.exitCode = faults.length ? 1 : 0;
