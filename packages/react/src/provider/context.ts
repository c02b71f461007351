import type { PosternClient, Session } from '@postern/client';
import { createContext, useContext } from 'react';
import type { Connection } from './connection.ts';

export const ConnectionContext = createContext<Connection | null>(null);

/** The session that a server drew the page for, which stands in until the client has loaded its own. */
export const ServerSessionContext = createContext<Session | null | undefined>(undefined);

export type ColorScheme = 'light' | 'dark' | 'system';
export const ColorSchemeContext = createContext<ColorScheme>('system');

export function useConnection(): Connection {
  const connection = useContext(ConnectionContext);
  if (!connection) {
    throw new Error("Postern's components and hooks need a <PosternProvider> above them.");
  }
  return connection;
}

/** The provider's client: `api`, `fetch`, `signOut` and the rest of @postern/client. */
export function usePostern(): PosternClient {
  return useConnection().client;
}
