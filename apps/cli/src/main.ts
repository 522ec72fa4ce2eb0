#!/usr/bin/env node
import { StartError } from '@sheaf/contract';
import { EXIT, Failure } from './exit.ts';
import { runCommand } from './run-command.ts';

try {
  process.exitCode = await runCommand(process.argv.slice(2));
} catch (error) {
  const said = error instanceof StartError || error instanceof Failure ? error.message : error;
  if (said) console.error(said);
  process.exitCode = error instanceof Failure ? error.exitCode : EXIT.failed;
}
// A client or a site may still hold a socket open, and that must not keep the process.
process.exit();
