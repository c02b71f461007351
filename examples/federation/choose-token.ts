import type { FastifyRequest } from 'fastify';
import { decodeJwt } from 'jose';

/** Returns text that sorts tokens by age, as session ids do. The subgraph verifies the token. */
function ageOf(token: string): string {
  try {
    const { sid, iat } = decodeJwt(token);
    return `${sid} ${iat}`;
  } catch {
    return '';
  }
}

/**
 * Returns the Authorization header for a subgraph: the caller's bearer token, or else their access
 * cookie. A header of another scheme, such as a proxy's Basic, is never passed on.
 */
export function authorizationFor({ headers }: FastifyRequest): string | undefined {
  if (/^bearer\b/i.test(headers.authorization ?? '')) return headers.authorization;

  // After a change of Postern's cookie settings, a browser may send several. The newest counts.
  const newest = headers.cookie
    ?.match(/(?<=(?:^|;) *postern_access=)[^;]+/g)
    ?.sort((a, b) => ageOf(a).localeCompare(ageOf(b)))
    .at(-1);
  return newest && `Bearer ${newest}`;
}
