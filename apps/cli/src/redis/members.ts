import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isRecord, isRunning, SETTINGS, type Settings, StartError } from '@sheaf/contract';

/** `sheaf serve`, a command with a worker of its own, or a command with none. */
export type Role = 'server' | 'call' | 'reader';

/** What a process that uses a data folder tells the others there. */
interface Member {
  role: unknown;
  digests: Record<string, unknown>;
  url?: string;
}

// Any worker on a Redis may take any job, so all must agree on what changes a job's outcome.
const SHARED = [
  'egress',
  'proxy',
  'openaiApiKey',
  'openaiBaseUrl',
  'model',
  'embeddingModel',
  'modelsFile',
  'searxngUrl',
  'hostConcurrency',
  'webhookSecret',
] as const;
// A server on this machine answers at once, unless it has been suspended.
const PROBE_MS = 5000;

const membersFolder = (folder: string) => join(folder, 'members');
const ownFile = (folder: string) => join(membersFolder(folder), String(process.pid));

function digestsOf(settings: Settings): Record<string, string> {
  const digest = (value: unknown) => createHash('sha256').update(String(value)).digest('hex');
  return Object.fromEntries(SHARED.map((key) => [SETTINGS[key].name, digest(settings[key])]));
}

function readMember(path: string): Member[] {
  try {
    const member: unknown = JSON.parse(readFileSync(path, 'utf8'));
    if (!isRecord(member) || !isRecord(member.digests)) return [];
    return [
      { role: member.role, digests: member.digests, url: typeof member.url === 'string' ? member.url : undefined },
    ];
  } catch {
    // It has just left.
    return [];
  }
}

function membersOf(folder: string): Member[] {
  if (!existsSync(membersFolder(folder))) return [];
  return readdirSync(membersFolder(folder))
    .filter((pid) => isRunning(Number(pid)))
    .flatMap((pid) => readMember(join(membersFolder(folder), pid)));
}

export const differingSettings = ({ digests }: Member, settings: Settings): string[] =>
  Object.entries(digestsOf(settings)).flatMap(([name, digest]) => (digests[name] === digest ? [] : name));

/** The `sheaf serve` that has this data folder, if there is one. */
export async function serverOn(folder: string): Promise<(Member & { url: string }) | undefined> {
  const server = membersOf(folder).find(({ url }) => url);
  if (!server?.url) return undefined;
  const health = await fetch(`${server.url}/health`, { signal: AbortSignal.timeout(PROBE_MS) }).catch(() => undefined);
  return health?.ok ? { ...server, url: server.url } : undefined;
}

/** Refuses a process that cannot work beside those that hold the folder's Redis. */
export function checkMayJoin(folder: string, role: Role, settings: Settings): void {
  const members = membersOf(folder);
  if (!members.length || (role === 'server' && members.some((member) => member.role === 'server'))) {
    throw new StartError(`Another Sheaf is using ${folder}; stop it, or set SHEAF_DATA_DIR to another folder.`);
  }
  const worker = members.find((member) => member.role !== 'reader');
  const differing = worker && role !== 'reader' ? differingSettings(worker, settings) : [];
  if (!differing.length) return;
  throw new StartError(
    `Another Sheaf is using ${folder} with a different ${differing.join(', ')}; use the same, wait for it, or set SHEAF_DATA_DIR to another folder.`,
  );
}

export function enrol(folder: string, role: Role, settings: Settings, url?: string): void {
  mkdirSync(membersFolder(folder), { recursive: true });
  writeFileSync(ownFile(folder), JSON.stringify({ role, digests: digestsOf(settings), url }), { mode: 0o600 });
}

export const withdraw = (folder: string) => rmSync(ownFile(folder), { force: true });

export const forgetMembers = (folder: string) => rmSync(membersFolder(folder), { recursive: true, force: true });
