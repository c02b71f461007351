import { forbidden, type PosternError } from '../../../platform/errors/errors.ts';
import { findDomainOfUser } from '../../access/proven-domain.ts';
import type { Step } from '../step.ts';

export function domainNotProven(message: string): PosternError {
  return forbidden('DOMAIN_NOT_PROVEN', message);
}

/** A connection signs in only the people of its domains, and a domain may allow nothing else. */
export const requireSso: Step = async (tx, { user, proof, survey }) => {
  const domain = survey.domain ? await findDomainOfUser(tx, user) : null;

  if (proof.method === 'SSO') {
    if (domain && domain.connectionId === proof.connectionId) return undefined;
    throw domainNotProven('The connection no longer speaks for this account.');
  }

  if (!domain?.required) return undefined;
  return { __typename: 'SsoRequired', email: user.email, name: domain.name };
};
