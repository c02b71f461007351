import { randomUUID } from 'node:crypto';
import { exportJWK, generateKeyPair, type JSONWebKeySet, SignJWT } from 'jose';
import { refuseUnknownOptions } from './known-options.ts';

export interface TokenIssuerOptions {
  /** The `iss` that your verifier expects. By default `https://postern.invalid`. */
  issuer?: string;
  /** By default `postern`, as in the default application. */
  audience?: string;
}

export interface TokenOptions {
  /** By default a new id. */
  userId?: string;
  /** The active organization. By default a new id if there are roles, permissions or features. */
  organizationId?: string | null;
  roles?: string[];
  permissions?: string[];
  features?: string[];
  /** By default true. */
  emailVerified?: boolean;
  mfa?: boolean;
  /** Seconds until it expires, by default 900. A negative number gives an expired token. */
  expiresIn?: number;
  /** Added last, so these can also replace any other claim. */
  claims?: Record<string, unknown>;
}

export interface TokenIssuer {
  /** Pass these to `createVerifier`. */
  readonly verifierOptions: { issuer: string; audience: string; fetch: typeof fetch };
  /** The public key, for a verifier of another library. */
  readonly jwks: JSONWebKeySet;
  /** Signs an access token with the claims that Postern would give such a user. */
  mint(options?: TokenOptions): Promise<string>;
}

const ALGORITHM = 'ES256';
const OPTIONS = [
  'userId',
  'organizationId',
  'roles',
  'permissions',
  'features',
  'emailVerified',
  'mfa',
  'expiresIn',
  'claims',
];

function claimsOf(options: TokenOptions): Record<string, unknown> {
  refuseUnknownOptions('mint', options, OPTIONS);
  const { roles = [], permissions = [], features = [], mfa = false } = options;
  const isMember = roles.length + permissions.length + features.length > 0;
  const { organizationId: org = isMember ? randomUUID() : null } = options;
  const now = Math.floor(Date.now() / 1000);

  return {
    sub: options.userId ?? randomUUID(),
    sid: randomUUID(),
    jti: randomUUID(),
    iat: now,
    exp: now + (options.expiresIn ?? 900),
    org,
    orgs: org ? [org] : [],
    roles,
    scope: permissions.join(' '),
    ...(features.length > 0 && { features }),
    email_verified: options.emailVerified ?? true,
    mfa,
    amr: mfa ? ['pwd', 'otp', 'mfa'] : ['pwd'],
    auth_time: now,
    rev: 0,
    v: 1,
    ...options.claims,
  };
}

/**
 * Mints tokens for unit tests, with no server. The key is made here and cannot be exported, so only
 * a verifier that was given this issuer's `fetch` accepts them.
 */
export async function createTokenIssuer(options: TokenIssuerOptions = {}): Promise<TokenIssuer> {
  const issuer = (options.issuer ?? 'https://postern.invalid').replace(/\/+$/, '');
  const { audience = 'postern' } = options;
  const applicationId = randomUUID();

  const { publicKey, privateKey } = await generateKeyPair(ALGORITHM);
  const header = { alg: ALGORITHM, kid: randomUUID() };
  const jwks = { keys: [{ ...(await exportJWK(publicKey)), ...header, use: 'sig' }] };

  const serveKeys: typeof fetch = async (input) => {
    const { pathname } = new URL(input instanceof Request ? input.url : input);
    if (pathname.endsWith('/.well-known/jwks.json')) return Response.json(jwks);

    throw new Error(`A token issuer serves only its keys, and not ${pathname}. Use no serviceKey.`);
  };

  return {
    verifierOptions: { issuer, audience, fetch: serveKeys },
    jwks,
    mint: async (token = {}) =>
      new SignJWT({ iss: issuer, aud: audience, client_id: applicationId, ...claimsOf(token) })
        .setProtectedHeader({ ...header, typ: 'at+jwt' })
        .sign(privateKey),
  };
}
