import { McpServer, requireScopes, type ServerContext } from '@modelcontextprotocol/server';
import { claimsOf, userIdOf } from '@postern/verify';
import { z } from 'zod';

/** Each user's notes, by the user's id. */
export type Notes = Map<string, string[]>;

const MAX_NOTES = 100;

const callerOf = (context: ServerContext) => userIdOf(claimsOf(context.http?.authInfo));
const answer = (text: string) => ({ content: [{ type: 'text' as const, text }] });

export function createNotesServer(notes: Notes): McpServer {
  const server = new McpServer({ name: 'notes', version: '1.0.0' });

  server.registerTool(
    'list_notes',
    { description: 'Lists your notes.', scopeChallenge: requireScopes('notes.read') },
    (context) => answer(notes.get(callerOf(context))?.join('\n') ?? 'You have no notes.'),
  );

  server.registerTool(
    'add_note',
    {
      description: `Adds a note. The latest ${MAX_NOTES} are kept.`,
      inputSchema: z.object({ text: z.string().min(1).max(1000) }),
      scopeChallenge: requireScopes('notes.write'),
    },
    ({ text }, context) => {
      const userId = callerOf(context);
      notes.set(userId, [...(notes.get(userId) ?? []), text].slice(-MAX_NOTES));
      return answer('Added.');
    },
  );

  return server;
}
