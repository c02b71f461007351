import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { forbidden, type PosternError } from '../../../platform/errors/errors.ts';
import type { Phrase } from '../../../platform/languages/phrase.ts';
import { findDomainOfUser } from '../../access/proven-domain.ts';
import type { Step } from '../step.ts';

export function domainNotProven(message: Phrase): PosternError {
  return forbidden('DOMAIN_NOT_PROVEN', message);
}

/**
 * Checks that an SSO connection signs in only users of its own domains, and that a user whose
 * domain requires SSO uses no other method.
 */
export const requireSso: Step = async (tx, { user, proof, survey }) => {
  const domain = survey.domain ? await findDomainOfUser(tx, user) : null;

  if (proof.method === 'SSO') {
    if (domain && domain.connectionId === proof.connectionId) return undefined;
    throw domainNotProven(errorTexts.ssoNoLongerApplies());
  }

  if (!domain?.required) return undefined;
  return { __typename: 'SsoRequired', email: user.email, name: domain.name };
};
