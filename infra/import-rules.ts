import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join, relative } from 'node:path';
import { isRecord } from '@sheaf/contract';
import ts from 'typescript';

/** The table of rooms in the docs is the rule: each row is "| `room` | its job | `the`, `rooms` it may import |". */
function allowedImports(root: string): Map<string, string[]> {
  const rows = readFileSync(join(root, 'docs/architecture.md'), 'utf8').matchAll(
    /^\| `((?:apps|packages)\/\w+)` \|.*\|(.*)\|$/gm,
  );
  return new Map([...rows].map(([, room = '', allowed = '']) => [room, allowed.match(/(?<=`)\w+(?=`)/g) ?? []]));
}

function dependenciesOf(folder: string): Record<string, unknown> {
  const manifest: unknown = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  return isRecord(manifest) && isRecord(manifest.dependencies) ? manifest.dependencies : {};
}

function faultsOfRoom(root: string, room: string, allowed: string[]): string[] {
  const source = join(root, room, 'src');
  const [own, published] = [dependenciesOf(join(root, room)), dependenciesOf(root)];
  const faultOf = (file: string, specifier: string): string | undefined => {
    if (isBuiltin(specifier) || specifier.startsWith('#')) return undefined;
    if (specifier.startsWith('.')) {
      const target = join(dirname(file), specifier);
      return target.startsWith(`${source}/`) || target === join(root, 'package.json')
        ? undefined
        : 'is outside the room';
    }
    const name = specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
    if (name.startsWith('@sheaf/') && !allowed.includes(name.slice('@sheaf/'.length)))
      return 'is not open to this room';
    if (!(name in own)) return `is not in ${room}/package.json`;
    // The rooms are bundled into the root package, which must bring what they need.
    if (!name.startsWith('@sheaf/') && own[name] !== published[name])
      return 'must be in the root package.json at the same version';
    return undefined;
  };
  return readdirSync(source, { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.tsx?$/.test(name))
    .map((name) => join(source, name))
    .flatMap((file) =>
      ts.preProcessFile(readFileSync(file, 'utf8')).importedFiles.flatMap(({ fileName }) => {
        const fault = faultOf(file, fileName);
        return fault ? [`${relative(root, file)}: ${fileName} ${fault}`] : [];
      }),
    );
}

export function importFaults(root: string): string[] {
  const table = allowedImports(root);
  return ['apps', 'packages']
    .flatMap((group) => readdirSync(join(root, group)).map((name) => `${group}/${name}`))
    .filter((room) => existsSync(join(root, room, 'src')))
    .flatMap((room) => {
      const allowed = table.get(room);
      return allowed ? faultsOfRoom(root, room, allowed) : [`${room} is not in the table in docs/architecture.md`];
    });
}
