import { VERSION } from '@sheaf/contract';
import { Counter, Gauge, Registry } from 'prom-client';

/** The metrics of one process, which its API and its worker add to. These cost nothing until they are read. */
export function processRegistry(): Registry {
  const registry = new Registry();
  const registers = [registry];
  const version = new Gauge({ name: 'sheaf_build_info', help: 'The version.', labelNames: ['version'], registers });
  version.set({ version: VERSION }, 1);
  new Gauge({
    name: 'process_resident_memory_bytes',
    help: "This process's memory, without Chromium's.",
    registers,
    collect() {
      this.set(process.memoryUsage.rss());
    },
  });
  new Counter({
    name: 'process_cpu_seconds_total',
    help: "This process's CPU time, without Chromium's.",
    registers,
    collect() {
      const { user, system } = process.cpuUsage();
      this.reset();
      this.inc((user + system) / 1e6);
    },
  });
  return registry;
}
