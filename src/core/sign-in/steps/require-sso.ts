import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { forbidden, type PosternError } from '../../../platform/errors/errors.ts';
import type { Phrase } from '../../../platform/languages/phrase.ts';
import { findDomainOfUser, type ProvenDomain } from '../../access/proven-domain.ts';
import type { Proof } from '../proof.ts';
import type { Step } from '../step.ts';

export function domainNotProven(message: Phrase): PosternError {
  return forbidden('DOMAIN_NOT_PROVEN', message);
}

/** A connection that is turned off and on again does not bring back the sign-ins from before. */
function stillVouchesFor({ connectionId, ssoEndedAt }: ProvenDomain, proof: Proof): boolean {
  const hasEnded = proof.reused && ssoEndedAt && proof.reused.signedInAt <= ssoEndedAt.getTime();
  return connectionId === proof.connectionId && !hasEnded;
}

/**
 * Checks that an SSO connection signs in only users of its own domains, and that a user whose
 * domain requires SSO uses no other method.
 */
export const requireSso: Step = async (tx, { user, proof, survey }) => {
  const domain = survey.domain ? await findDomainOfUser(tx, user) : null;

  if (proof.method === 'SSO') {
    if (domain && stillVouchesFor(domain, proof)) return undefined;
    throw domainNotProven(errorTexts.ssoNoLongerApplies());
  }

  if (!domain?.required) return undefined;
  return { __typename: 'SsoRequired', email: user.email, name: domain.name };
};
