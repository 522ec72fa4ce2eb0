#!/usr/bin/env node
import { StartError } from '@sheaf/contract';
import { runCommand } from './run-command.ts';

try {
  await runCommand(process.argv.slice(2));
} catch (error) {
  console.error(error instanceof StartError ? error.message : error);
  process.exitCode = 1;
}
// A client or a site may still hold a socket open, and that must not keep the process.
process.exit();
