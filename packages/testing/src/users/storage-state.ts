import { parseSetCookie } from 'set-cookie-parser';
import type { Connection } from '../connection.ts';

interface Cookie {
  name: string;
  value: string;
  domain: string;
  path: string;
  expires: number;
  httpOnly: boolean;
  secure: boolean;
  sameSite: 'Lax';
}

/** What Playwright takes as `storageState`. */
export interface StorageState {
  cookies: Cookie[];
  origins: [];
}

const REFRESH = `mutation ($refreshToken: String!) {
  refreshSession(input: { refreshToken: $refreshToken }) { expiresIn }
}`;

/** Moves a session into the cookies that Postern would have set in a browser. */
export async function storageStateOf(
  { url, applicationId }: Connection,
  refreshToken: string,
): Promise<StorageState> {
  const response = await fetch(`${url}/graphql`, {
    method: 'POST',
    headers: {
      'content-type': 'application/json',
      'x-application-id': applicationId,
      'x-token-delivery': 'cookie',
    },
    body: JSON.stringify({ query: REFRESH, variables: { refreshToken } }),
  });
  const answer = await response.text();

  const domain = new URL(url).hostname;
  const cookies = parseSetCookie(response.headers.getSetCookie())
    .filter(({ value }) => value !== '')
    .map(
      ({ name, value, path = '/', httpOnly = false, secure = false }): Cookie => ({
        name,
        value,
        domain,
        path,
        expires: -1,
        httpOnly,
        secure,
        sameSite: 'Lax',
      }),
    );
  if (cookies.length === 0) throw new Error(`Postern set no cookies: ${answer}`);
  return { cookies, origins: [] };
}
