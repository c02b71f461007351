import { createMcpHandler } from '@modelcontextprotocol/server';
import { protectResource } from '@postern/verify';
import { createNotesServer, type Notes } from './tools.ts';

export interface Settings {
  /** Postern's public URL. */
  issuer: string;
  /** This server's own public URL. */
  resource: string;
  serviceKey: string;
}

/** An MCP server behind Postern, as a Fetch handler. */
export function createNotesApi(settings: Settings) {
  const notes: Notes = new Map();
  const mcp = createMcpHandler(() => createNotesServer(notes));

  const api = protectResource({ ...settings, scopes: ['notes.read'] });
  const fetch = api.protect((request, authInfo) => mcp.fetch(request, { authInfo }));

  return { api, fetch };
}
