import type { McpServer } from '@modelcontextprotocol/sdk/server/mcp.js';
import type { CallToolResult, ToolAnnotations } from '@modelcontextprotocol/sdk/types.js';
import * as z from 'zod';
import { withEnglish } from '../../base/english-json';
import { messageOf } from '../../base/errors';
import type { StandingService } from '../host/standing-service';
import { ServedVault } from './served-vault';

export const PATH = z.string().min(1).max(1000).describe('A path in the vault, such as "Folder/Note.md", or a name');
export const SELECTOR = z
  .string()
  .max(1000)
  .describe(
    'Such as "tag:idea & !phase:fossilized". Terms: tag:, path:, phase:, has:open-tasks, PROPERTY:VALUE; joined by &, + (or), ! and brackets',
  );

export type AddTool = <Shape extends z.ZodRawShape>(
  name: string,
  spec: { description: string; input: Shape; hints: ToolAnnotations },
  answer: (input: z.infer<z.ZodObject<Shape>>, vault: ServedVault) => Promise<object> | object,
) => void;

/** Every tool answers in JSON from a fresh look at the vault, and fails with a message and not a protocol error. */
export function toolAdder(server: McpServer, service: StandingService): AddTool {
  return (name, { description, input, hints }, answer) => {
    const schema = z.object(input);
    const inputSchema: z.ZodObject = schema;
    server.registerTool(
      name,
      { description, inputSchema, annotations: { openWorldHint: false, ...hints } },
      async (given): Promise<CallToolResult> => {
        try {
          const text = JSON.stringify(withEnglish(await answer(schema.parse(given), await ServedVault.look(service))));
          return { content: [{ type: 'text', text }], structuredContent: JSON.parse(text) as Record<string, unknown> };
        } catch (error) {
          return { content: [{ type: 'text', text: messageOf(error) }], isError: true };
        }
      },
    );
  };
}
