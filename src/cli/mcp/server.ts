import { once } from 'node:events';
import { McpServer } from '@modelcontextprotocol/sdk/server/mcp.js';
import { StdioServerTransport } from '@modelcontextprotocol/sdk/server/stdio.js';
import { version } from '../../../manifest.json';
import type { NodeHost } from '../host/node-host';
import { StandingService } from '../host/standing-service';
import { addReadTools } from './read-tools';
import { addResources } from './resources';
import { toolAdder } from './tool';
import { addWriteTools } from './write-tools';

const INSTRUCTIONS =
  'This Obsidian vault forgets: a note that nobody uses is flagged, then disconnected from the links to it, then fossilized behind a stub. Start with brief. read_note counts as use and keeps a note alive; searching and listing do not.';

/** Serves over standard input and output until the client goes. Nothing else may print to standard output. */
export async function serveMcp(host: NodeHost, allowsWrite: boolean): Promise<void> {
  const service = new StandingService(host);
  const server = new McpServer({ name: 'atropos', version }, { instructions: INSTRUCTIONS });
  const add = toolAdder(server, service);
  addReadTools(add, service);
  if (allowsWrite) addWriteTools(add, service);
  addResources(server, service);
  await server.connect(new StdioServerTransport());
  // With standard input closed, the process runs dry once every request has its answer.
  await Promise.race([once(process, 'beforeExit'), once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  service.live.cancel();
  await service.live.engine.settle();
}
