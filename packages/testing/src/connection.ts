/** What it takes to use a throwaway server, from any process. */
export interface Connection {
  url: string;
  applicationId: string;
  audience: string;
  adminKey: string;
  serviceKey: string;
}

/** The variable through which a test runner's workers find the server. */
export const CONNECTION_VARIABLE = 'POSTERN_TESTING';

export function readConnection(text: string | undefined): Connection {
  if (!text) {
    throw new Error(
      `${CONNECTION_VARIABLE} is not set. After startPostern, call Object.assign(process.env, postern.env).`,
    );
  }

  const connection: Connection = JSON.parse(text);
  if (/^http:\/\/localhost:\d+$/.test(connection.url)) return connection;
  throw new Error(
    `${CONNECTION_VARIABLE} must come from startPostern, whose server is on localhost.`,
  );
}
