import { createConfig, lintFromString } from '@redocly/openapi-core';
import openapiTypescript, { astToString } from 'openapi-typescript';
import ts from 'typescript';
import { nodeAt, nodesIn } from '../apps/api/src/openapi/places.ts';

const HEAD = `// biome-ignore-all format: generated
// biome-ignore-all lint: generated
// Made from the OpenAPI document by \`npm run sdk\`. Do not edit.

`;

/** What Redocly's strict rules find. This is its library, which has no telemetry and no update check. */
export async function lintFaults(document: string): Promise<string[]> {
  const config = await createConfig({
    extends: ['recommended-strict'],
    rules: { 'no-invalid-parameter-examples': 'error' },
  });
  const problems = await lintFromString({ source: document, absoluteRef: '/openapi.json', config });
  return problems.map(({ ruleId, message, location }) => `${location[0]?.pointer}: ${message} (${ruleId})`);
}

async function typesOf(document: string): Promise<string> {
  const nodes = await openapiTypescript(JSON.parse(document), {
    // A key with a default may still be left out of a request.
    defaultNonNullable: false,
    transform: ({ format }) => (format === 'binary' ? ts.factory.createTypeReferenceNode('Blob') : undefined),
  });
  return astToString(nodes);
}

function repeatsOf(document: string): string {
  const posts = Object.entries(nodeAt(JSON.parse(document), 'paths') ?? {}).map(([path, methods]) => {
    const post = nodeAt(methods, 'post');
    const isKeyed = nodesIn(post?.parameters).some(({ $ref }) => $ref === '#/components/parameters/IdempotencyKey');
    return { path, isKeyed, isReadOnly: post?.['x-read-only'] === true };
  });
  const list = (name: string, chosen: typeof posts) =>
    `export const ${name}: readonly string[] = ${JSON.stringify(
      chosen.map(({ path }) => path),
      null,
      2,
    )};\n`;
  const keyed = posts.filter(({ isKeyed }) => isKeyed);
  const readOnly = posts.filter(({ isReadOnly }) => isReadOnly);
  return `${list('KEYED_POSTS', keyed)}\n${list('READ_ONLY_POSTS', readOnly)}`;
}

/** The SDK's generated files, by name. */
export async function sdkSources(document: string): Promise<Record<string, string>> {
  return { 'api.ts': HEAD + (await typesOf(document)), 'repeats.ts': HEAD + repeatsOf(document) };
}
