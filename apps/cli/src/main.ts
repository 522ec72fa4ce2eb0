#!/usr/bin/env node
import { StartError } from '@sheaf/contract';
import { EXIT, Failure } from './exit.ts';
import { printable } from './output/printable.ts';
import { clearProgress } from './output/progress.ts';
import { runCommand } from './run-command.ts';

try {
  process.exitCode = await runCommand(process.argv.slice(2));
} catch (error) {
  const said = error instanceof StartError || error instanceof Failure ? error.message : error;
  clearProgress();
  // A message may quote a page, a file or a server.
  if (said) console.error(typeof said === 'string' ? printable(said) : said);
  process.exitCode = error instanceof Failure ? error.exitCode : EXIT.failed;
}
// A client or a site may still hold a socket open, and that must not keep the process.
process.exit();
