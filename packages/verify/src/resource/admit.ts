import type { Check } from '../checks.ts';
import type { Claims } from '../claims.ts';
import {
  authorizationOf,
  bearerTokenOf,
  type IncomingRequest,
  type RequestOptions,
  verifyRequest,
} from '../context.ts';
import { type Requirement, VerifyError } from '../errors.ts';
import type { Verifier } from '../verifier.ts';
import { type AuthInfo, describeToken } from './auth-info.ts';
import { askForToken, challengeFor } from './challenge.ts';
import type { Description } from './metadata.ts';

export interface Gate extends Description, RequestOptions {
  verifier: Verifier;
}

function refusalsOf(checks: Check[], claims: Claims | null): VerifyError[] {
  return checks
    .map((check) => check(undefined, undefined, { claims }))
    .filter((verdict) => verdict !== true);
}

/** Joins what several checks ask for, so that one trip to Postern satisfies them all. */
function jointRequirement(refusals: VerifyError[]): Requirement {
  const all = refusals.map(({ requirement }) => requirement);
  const scopes = [...new Set(all.flatMap((one) => one.scopes ?? []))];
  const ages = all.flatMap((one) => one.maxAge ?? []);

  return {
    scopes: scopes.length > 0 ? scopes : undefined,
    maxAge: ages.length > 0 ? Math.min(...ages) : undefined,
    mfa: all.some((one) => one.mfa),
  };
}

function refuse(gate: Gate, { code, message }: VerifyError, refusals: VerifyError[]): Response {
  const requirement = jointRequirement(refusals);
  return challengeFor(gate, new VerifyError(code, message, { requirement }));
}

/** Returns the request's token if it passes every check, and else the answer to send. */
export async function admit(
  gate: Gate,
  request: IncomingRequest,
  checks: Check[],
): Promise<AuthInfo | Response> {
  const token = bearerTokenOf(authorizationOf(request));
  let claims: Claims | null;

  try {
    claims = token ? await verifyRequest(gate.verifier, request, gate) : null;
  } catch (error) {
    if (!(error instanceof VerifyError)) throw error;
    return refuse(gate, error, error.status === 401 ? refusalsOf(checks, null) : []);
  }

  const refusals = refusalsOf(checks, claims);
  if (!token || !claims) return askForToken(gate, jointRequirement(refusals).scopes ?? []);

  const final = refusals.find(({ status, requirement }) => status === 403 && !requirement.scopes);
  if (final) return challengeFor(gate, final);

  const first = refusals.find(({ code }) => code === 'STEP_UP_REQUIRED') ?? refusals[0];
  return first ? refuse(gate, first, refusals) : describeToken(gate, token, claims);
}
