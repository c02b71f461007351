import { findProvenDomain } from '../../../core/access/proven-domain.ts';
import type { Call } from '../../../core/call/call.ts';
import { requireSsoInPlan } from '../../../core/plans/sso-in-plan.ts';
import type { ClaimedUser } from '../../../core/sign-in/claim-account.ts';
import type { Proof } from '../../../core/sign-in/proof.ts';
import { asRefusedSignIn, claimantAt } from '../../../core/sign-in/refusals.ts';
import { domainNotProven } from '../../../core/sign-in/steps/require-sso.ts';
import { addIdentity, removeIdentity } from '../../../core/users/identities.ts';
import { transaction } from '../../../db/database.ts';
import { Identity } from '../../../db/entities/identity.ts';
import { Membership } from '../../../db/entities/organization.ts';
import { SsoConnection } from '../../../db/entities/sso.ts';
import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { forbidden, invalidToken } from '../../../platform/errors/errors.ts';
import { lockOrganization } from '../../organizations/change-organization.ts';
import { addMember } from '../../organizations/members/add-member.ts';
import { joinByEmail, lockHolder, requireEmail } from '../redirect-flow/identity-account.ts';
import type { Visitor } from '../redirect-flow/upstream.ts';
import { getConnection } from './connection.ts';
import { findGuest, type Joinable } from './find-guest.ts';

async function hasVerifiedDomainOf(
  tx: Call,
  { id }: SsoConnection,
  email: string,
): Promise<boolean> {
  return (await findProvenDomain(tx, email))?.connectionId === id;
}

/**
 * Finds or creates the visitor's account. Only their first sign-in through the connection adds a
 * membership, or a removed member could rejoin by signing in again.
 */
async function findOrJoin(
  tx: Call,
  connection: SsoConnection,
  visitor: Visitor,
  organization: Joinable,
): Promise<ClaimedUser> {
  const { identity } = visitor;
  const { issuer, subject } = identity;

  const holder = await lockHolder(tx, identity);
  if (holder && (await hasVerifiedDomainOf(tx, connection, holder.email))) {
    await addIdentity(tx, holder.id, identity);
    return holder;
  }

  // The linked account has moved to an address outside this connection's domains, so unlink it.
  if (holder) await removeIdentities(tx, { userId: holder.id, issuer });

  const guest = await findGuest(tx, organization, requireEmail(visitor));
  if (guest) return guest;

  const user = await joinByEmail(tx, 'SSO', visitor, connection.name);
  const earlier = await removeIdentities(tx, { userId: user.id, issuer }, subject);
  if (earlier === 0) {
    const { organizationId, defaultRoleSlug } = connection;
    const member = { organizationId, userId: user.id, roleSlugs: [defaultRoleSlug], home: true };
    await addMember(tx, { ...member, via: 'sso' });
  }
  return user;
}

async function removeIdentities(
  tx: Call,
  where: { userId: string; issuer: string },
  keptSubject?: string,
): Promise<number> {
  const found = await tx.db.em.find(Identity, where);
  const removed = found.filter(({ subject }) => subject !== keptSubject);

  for (const identity of removed) await removeIdentity(tx, identity);
  return removed.length;
}

/** Finds or creates the account of someone whom an organization's provider has authenticated. */
export function admitMember(call: Call, asked: SsoConnection, visitor: Visitor): Promise<Proof> {
  const { id: connectionId, organizationId } = asked;

  return transaction(call, async (tx) => {
    const organization = await lockOrganization(tx, organizationId);
    const connection = await getConnection(tx, organizationId, connectionId);
    if (connection.version !== asked.version) throw invalidToken('attempt');

    const email = requireEmail(visitor);
    if (!(await hasVerifiedDomainOf(tx, connection, email))) {
      requireSsoInPlan(organization);
      throw domainNotProven(
        errorTexts.ssoOtherDomain({ domain: email.slice(email.lastIndexOf('@') + 1) }),
      );
    }
    if (!visitor.emailVouched) {
      const refusal = forbidden('EMAIL_UNVERIFIED', errorTexts.providerEmailUnverified());
      throw asRefusedSignIn(tx, await claimantAt(tx, email, 'SSO'), refusal);
    }

    const user = await findOrJoin(tx, connection, visitor, organization);
    if (user.superadmin) {
      const refusal = forbidden('SSO_NOT_ALLOWED', errorTexts.ssoNotAllowed());
      throw asRefusedSignIn(tx, { userId: user.id, method: 'SSO' }, refusal);
    }

    await tx.db.em.nativeUpdate(SsoConnection, connectionId, { lastUsedAt: tx.clock.now() });
    const membership = { organizationId, userId: user.id, status: 'ACTIVE' } as const;
    const mayEnter =
      !organization.suspendedAt && (await tx.db.em.count(Membership, membership)) > 0;

    return {
      userId: user.id,
      credentialsVersion: user.credentialsVersion,
      method: 'SSO',
      amr: ['fed'],
      passwordRemoved: user.passwordRemoved,
      connectionId,
      organizationId: mayEnter ? organizationId : undefined,
    };
  });
}
