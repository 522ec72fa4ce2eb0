import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { openApiDocument } from './openapi-document.ts';
import { lintFaults, sdkSources } from './sdk-sources.ts';

// Lints the OpenAPI document and writes the SDK's generated files. With --check, it only compares them.
const document = await openApiDocument();
const faults = await lintFaults(document);
for (const [name, text] of Object.entries(await sdkSources(document))) {
  const path = `packages/sdk/src/generated/${name}`;
  if (existsSync(path) && readFileSync(path, 'utf8') === text) continue;
  if (process.argv.includes('--check')) faults.push(`${path} is stale. Run "npm run sdk" and commit the result.`);
  else writeFileSync(path, text);
}
for (const fault of faults) console.error(fault);
process.exitCode = faults.length ? 1 : 0;
