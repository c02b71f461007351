import { type AdminClient, createAdminClient } from '@postern/client/admin';
import { CONNECTION_VARIABLE, type Connection, readConnection } from './connection.ts';
import { type Inbox, openInbox } from './inbox.ts';
import { createUser, type TestUser, type UserOptions } from './users/create-user.ts';

export interface TestPostern extends Readonly<Connection> {
  /** Pass these to `createVerifier`. */
  readonly verifierOptions: { issuer: string; audience: string; serviceKey: string };
  /** Variables for another process, in which `connectPostern` then finds this server. */
  readonly env: Record<string, string>;
  /** A client with an admin key that has every scope. */
  readonly admin: AdminClient;
  readonly inbox: Inbox;
  /** Makes a user with a verified address, and signs them in. */
  createUser(options?: UserOptions): Promise<TestUser>;
}

export function connect(connection: Connection): TestPostern {
  const { url, applicationId, audience, adminKey, serviceKey } = connection;
  const admin = createAdminClient({ url: `${url}/graphql`, adminKey, applicationId, retries: 0 });

  return {
    ...connection,
    verifierOptions: { issuer: url, audience, serviceKey },
    env: { [CONNECTION_VARIABLE]: JSON.stringify(connection) },
    admin,
    inbox: openInbox(url),
    createUser: (options) => createUser(connection, admin.api, options),
  };
}

/** Connects to the server that `startPostern` started in another process. */
export async function connectPostern(
  env: Record<string, string | undefined> = process.env,
): Promise<TestPostern> {
  const postern = connect(readConnection(env[CONNECTION_VARIABLE]));

  // A production server has no inbox, so this refuses one that is tunnelled to localhost.
  await postern.inbox.list();
  return postern;
}
