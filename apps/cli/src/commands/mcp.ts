import { serveStdio } from '@sheaf/mcp';
import { withApi } from '../client/connect.ts';
import type { Verb } from '../client/verb.ts';
import { EXIT } from '../exit.ts';

export const mcp: Verb = {
  usage: ['[flags]'],
  about: 'Serves the MCP tools to the client that started it, over stdin and stdout. It ends when stdin closes.',
  flags: {},
  examples: ['sheaf mcp --data-dir ~/.sheaf', 'sheaf mcp --api http://127.0.0.1:3002'],
  async run(call) {
    call.takesAtMost(0, 'name a server with --api');
    await withApi(call.connection, ({ signal, ...address }) => serveStdio(address, signal));
    return EXIT.done;
  },
};
