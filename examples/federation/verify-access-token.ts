import { GraphQLError } from 'graphql';
import { createRemoteJWKSet, errors, jwtVerify } from 'jose';

export interface TokenSettings {
  /** Postern's public URL. */
  issuer: string;
  /** The application's audience. */
  audience: string;
  jwksUrl: string;
}

/**
 * Verifies access tokens with jose alone. It has no service key to read revocations with, so it
 * accepts a revoked token until the token expires.
 */
export function accessTokenVerifier({ issuer, audience, jwksUrl }: TokenSettings) {
  // Fetched on first use and cached, so a request costs no call to Postern.
  const keys = createRemoteJWKSet(new URL(jwksUrl));

  return async (authorization: string | undefined): Promise<{ userId: string }> => {
    const token = authorization?.match(/^Bearer (\S+)$/i)?.[1];
    if (!token) throw refusal('UNAUTHENTICATED', 'Sign in first.');

    const { payload } = await jwtVerify(token, keys, {
      issuer,
      audience,
      typ: 'at+jwt',
      algorithms: ['RS256', 'ES256', 'EdDSA'],
      requiredClaims: ['exp'],
    }).catch((error: unknown) => {
      throw explain(error);
    });
    if (!payload.sub) throw refusal('UNAUTHENTICATED', 'The access token names no user.');

    return { userId: payload.sub };
  };
}

const BAD_TOKEN_ERRORS = [
  errors.JOSEAlgNotAllowed,
  errors.JOSENotSupported,
  errors.JWKSMultipleMatchingKeys,
  errors.JWKSNoMatchingKey,
  errors.JWSInvalid,
  errors.JWSSignatureVerificationFailed,
  errors.JWTClaimValidationFailed,
  errors.JWTInvalid,
];

// Use Postern's error codes, so that a frontend can handle every subgraph alike. A JWKS outage must
// not be reported as an invalid token, or frontends would sign their users out.
function explain(error: unknown): GraphQLError {
  if (error instanceof errors.JWTExpired) {
    return refusal('TOKEN_EXPIRED', 'The access token has expired.');
  }
  if (BAD_TOKEN_ERRORS.some((kind) => error instanceof kind)) {
    return refusal('UNAUTHENTICATED', 'The access token is not valid.');
  }

  return refusal('UNAVAILABLE', 'The signing keys cannot be fetched.');
}

function refusal(code: string, message: string): GraphQLError {
  return new GraphQLError(message, { extensions: { code } });
}
