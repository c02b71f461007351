import { untranslated } from '../../platform/errors/wording.ts';
import { claimLimits } from './claim-limits.ts';

export type Claims = Record<string, unknown>;

/** What Postern puts in access tokens, or has set aside for them. */
const OWN = `iss aud sub client_id app sid jti iat exp org orgs roles scope features truncated
  email_verified mfa amr acr auth_time did rev v act`;

/**
 * Names that JWT, OAuth and OpenID Connect libraries act on. With one of them, a token could claim
 * to be bound to a key, or pass for an ID token, a logout token or the answer to an introspection.
 */
const REGISTERED = `nbf cnf azp may_act scp authorization_details nonce at_hash c_hash s_hash events
  sub_id sub_jwk _claim_names _claim_sources typ token_type token_use active`;

/** This list never grows, since that would break a stored template. New claims take the prefix. */
const RESERVED = new Set(`${OWN} ${REGISTERED}`.split(/\s+/));
const RESERVED_PREFIX = 'postern_';

const MAX_CLAIM_NAME_LENGTH = claimLimits.nameLength.max;

/** A service that copies such a key into an object of its own would change how the object behaves. */
export function isPrototypeKey(key: string): boolean {
  return ['__proto__', 'constructor', 'prototype'].includes(key);
}

/**
 * Says why a custom claim cannot have this name, or returns null if it can. Case is ignored, and
 * names are ASCII, because some JSON decoders read `Sub` and `ſub` as `sub`.
 */
export function claimNameProblem(name: string): string | null {
  if (!/^[!-~]+$/.test(name) || name.length > MAX_CLAIM_NAME_LENGTH) {
    return untranslated(
      `A claim's name must be 1 to ${MAX_CLAIM_NAME_LENGTH} ASCII characters, without spaces.`,
    );
  }

  const folded = name.toLowerCase();
  const reserved =
    RESERVED.has(folded) || folded.startsWith(RESERVED_PREFIX) || isPrototypeKey(name);
  return reserved ? untranslated(`The name "${name}" is reserved. Choose another.`) : null;
}
