export {
  authorize,
  type Check,
  requireFeature,
  requireMfa,
  requireRecentAuth,
  requireScope,
  requireSignIn,
  requireUser,
} from './checks.ts';
export {
  type Claims,
  type CustomClaims,
  hasFeature,
  hasScope,
  isApiKey,
  isMachine,
  isUser,
  userIdOf,
} from './claims.ts';
export {
  type AuthContext,
  apolloContext,
  type CookieOptions,
  type IncomingRequest,
  type RequestOptions,
  verifyRequest,
} from './context.ts';
export { type Requirement, VerifyError, type VerifyErrorCode } from './errors.ts';
export { type AuthInfo, claimsOf } from './resource/auth-info.ts';
export type { ResourceMetadata, ResourceOptions } from './resource/metadata.ts';
export type { Middleware } from './resource/node-middleware.ts';
export { type ProtectedResource, protectResource } from './resource/protect-resource.ts';
export type { VerifierOptions } from './settings.ts';
export { createVerifier, type FeedStatus, type Verifier } from './verifier.ts';
