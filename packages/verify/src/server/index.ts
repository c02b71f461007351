export { type AccessRule, enforce } from './access-rule.ts';
export type { Auth, Session, SignedInAuth, SignedOutAuth } from './auth.ts';
export { safeReturnPath } from './responses.ts';
export { createServerAuth, type ServerAuth } from './server-auth.ts';
export type { Notice, ServerAuthOptions } from './settings.ts';
