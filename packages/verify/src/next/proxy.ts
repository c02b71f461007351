import { NextResponse } from 'next/server';
import { withAccessCookie } from '../cookies/read-cookies.ts';
import type { AccessRule } from '../server/access-rule.ts';
import { signInCuring } from '../server/responses.ts';
import type { ServerAuth } from '../server/server-auth.ts';
import type { ServerSettings } from '../server/settings.ts';

/** Tells a server component which page it is drawing, since Next.js does not. */
export const PATH_HEADER = 'x-postern-path';

/** By path. A rule holds for its path and all below it, and the longest path counts. Null is public. */
export type PathRules = Record<string, AccessRule | null>;

/** `/%61dmin` and `//admin` must not get past the rule for `/admin`. */
function segmentsOf(path: string): string[] {
  const decoded = path.replace(/(%[0-9a-f]{2})+/gi, (bytes) => {
    const values = bytes.split('%').slice(1);
    return new TextDecoder().decode(Uint8Array.from(values, (hex) => Number.parseInt(hex, 16)));
  });
  return decoded.split('/').filter(Boolean);
}

function ruleFor(rules: PathRules, pathname: string): AccessRule | null | undefined {
  const asked = segmentsOf(pathname);
  return Object.entries(rules)
    .map(([path, rule]) => ({ segments: segmentsOf(path), rule }))
    .filter(({ segments }) => segments.every((segment, index) => segment === asked[index]))
    .sort((left, right) => right.segments.length - left.segments.length)[0]?.rule;
}

export async function runProxy(
  settings: ServerSettings,
  server: ServerAuth,
  rules: PathRules,
  request: Request & { nextUrl?: { pathname: string } },
): Promise<Response> {
  const routed = await server.handle(request);
  if (routed) return routed;

  const { pathname, search } = new URL(request.url);
  const auth = await server.authenticate(request);

  // `nextUrl` has the path without the app's base path and locale.
  const rule =
    pathname !== settings.signInPath && ruleFor(rules, request.nextUrl?.pathname ?? pathname);
  const refusal = rule && server.refusal(request, auth, rule);
  if (refusal) {
    // Next.js's router follows this after a server action, where it would show any other refusal as a crash.
    const signIn = auth.error && signInCuring(settings, auth.error, pathname + search);
    if (signIn && request.headers.has('next-action')) {
      refusal.headers.set('x-action-redirect', `${signIn};push`);
    }
    return refusal;
  }

  // What runs next finds a renewed token in the cookies, and need not ask for another.
  const headers = new Headers(request.headers);
  headers.set(PATH_HEADER, pathname + search);
  if (auth.accessToken && auth.setCookies.length > 0) {
    const cookies = headers.get('cookie');
    headers.set('cookie', withAccessCookie(cookies, auth.accessToken, settings.applicationId));
  }
  return server.finish(auth, NextResponse.next({ request: { headers } }));
}
