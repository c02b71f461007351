import { requireMethod } from '../../../core/applications/application.ts';
import type { Call } from '../../../core/call/call.ts';
import { domainNotProven } from '../../../core/sign-in/steps/require-sso.ts';
import { SSO_PROVIDER } from '../../../core/users/identities.ts';
import { identityIssuerOf } from '../../../core/users/sso-identities.ts';
import { Organization } from '../../../db/entities/organization.ts';
import { SsoConnection, SsoDomain } from '../../../db/entities/sso.ts';
import { isId } from '../../../platform/crypto/ids.ts';
import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { notFound, PosternError } from '../../../platform/errors/errors.ts';
import type { Upstream } from '../redirect-flow/upstream.ts';
import { admitMember } from './admit-member.ts';
import { requireUnpaused } from './check-plan.ts';
import { connectionPath } from './connection.ts';
import { providerOf } from './connection-provider.ts';

const MAX_FAILURE_LENGTH = 500;

/** The failures that an admin can fix at the provider, in the connection's settings or by plan. */
const SET_UP_FAULTS = [
  'PROVIDER_ANSWER_INVALID',
  'PROVIDER_UNAVAILABLE',
  'EMAIL_MISSING',
  'EMAIL_UNVERIFIED',
  'DOMAIN_NOT_PROVEN',
  'SEAT_LIMIT_REACHED',
  'SSO_NOT_IN_PLAN',
];

/** Stores the latest failure on the connection, since its admins cannot read the server's log. */
async function noteFailure(call: Call, id: string, error: unknown): Promise<void> {
  if (!(error instanceof PosternError) || !SET_UP_FAULTS.includes(error.details.reason ?? ''))
    return;

  const text = typeof error.cause === 'string' ? error.cause : error.message;
  await call.db.em.nativeUpdate(SsoConnection, id, {
    lastFailure: text.slice(0, MAX_FAILURE_LENGTH).replace(/[\p{Cc}\p{Cs}]/gu, ' '),
    lastFailedAt: call.clock.now(),
  });
}

async function findEnabled(
  call: Call,
  id: string,
): Promise<{ connection: SsoConnection; organization: Organization } | null> {
  const connection = isId(id) && (await call.db.em.findOne(SsoConnection, { id, enabled: true }));
  if (!connection) return null;

  const { directoryId } = call.application;
  const where = { id: connection.organizationId, directoryId, deletedAt: null };
  const organization = await call.db.em.findOne(Organization, where);
  return organization && { connection, organization };
}

/** Anyone can create an organization, so without this check a connection is an open redirect. */
async function requireProvenDomain(call: Call, connectionId: string): Promise<void> {
  if (await call.db.em.count(SsoDomain, { connectionId, verifiedAt: { $ne: null } })) return;

  throw domainNotProven(errorTexts.ssoHasNoDomain());
}

/** The enabled connection with this id in the call's directory. */
export async function ssoUpstream(call: Call, connectionId: string): Promise<Upstream> {
  requireMethod(call.application, 'SSO');

  const found = await findEnabled(call, connectionId);
  const provider = found && (await providerOf(call, found.connection));
  if (!found || !provider) throw notFound('SSO connection');

  const { connection, organization } = found;
  const { id, name } = connection;
  const issuer = identityIssuerOf(id);

  return {
    // Including the version invalidates flows that started before the settings changed.
    id: `${id}:${connection.version}`,
    name,
    slug: SSO_PROVIDER,
    path: connectionPath(id),
    provider: {
      async authorizationUrl(checks) {
        await requireProvenDomain(call, id);
        await requireUnpaused(call, organization, id);
        return provider.authorizationUrl(checks);
      },
      authorizationFields: provider.authorizationFields,
      // An organization chooses its own provider, so that must reach no identity but its own.
      async prove(answer, checks) {
        return { ...(await provider.prove(answer, checks)), issuer, aliases: undefined };
      },
    },
    admit: (call, visitor) => admitMember(call, connection, visitor),
    noteFailure: (call, error) => noteFailure(call, id, error),
  };
}
