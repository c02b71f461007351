import { safeEqual } from '../../platform/crypto/tokens.ts';
import { forbidden } from '../../platform/errors/errors.ts';
import type { HttpCall } from './http-call.ts';
import { header } from './read-call.ts';

/** Derives the CSRF token from the session, so a CSRF cookie set by a sibling host is useless. */
export function csrfTokenOf({ secrets }: HttpCall, sessionId: string): string {
  return secrets.keyedHash('csrf', sessionId);
}

export function sendsCsrfTokenOf(call: HttpCall, sessionId: string): boolean {
  return safeEqual(header(call.request, 'x-csrf-token') ?? '', csrfTokenOf(call, sessionId));
}

export function checkCsrf(call: HttpCall, sessionId: string): void {
  if (sendsCsrfTokenOf(call, sessionId)) return;

  throw forbidden('CSRF', 'A mutation that uses cookies needs the X-CSRF-Token header.');
}
