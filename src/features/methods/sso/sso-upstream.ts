import { requireMethod } from '../../../core/applications/application.ts';
import type { Call } from '../../../core/call/call.ts';
import { domainNotProven } from '../../../core/sign-in/steps/require-sso.ts';
import { SSO_PROVIDER } from '../../../core/users/identities.ts';
import { Organization } from '../../../db/entities/organization.ts';
import { SsoConnection, SsoDomain } from '../../../db/entities/sso.ts';
import { isId } from '../../../platform/crypto/ids.ts';
import { notFound, PosternError } from '../../../platform/errors/errors.ts';
import type { Upstream } from '../redirect-flow/upstream.ts';
import { admitMember } from './admit-member.ts';
import { connectionPath, identityIssuerOf } from './connection.ts';
import { providerOf } from './connection-provider.ts';

const MAX_FAILURE_LENGTH = 500;

/** The refusals that an admin can mend at the provider or in the connection. */
const SET_UP_FAULTS = [
  'PROVIDER_ANSWER_INVALID',
  'PROVIDER_UNAVAILABLE',
  'EMAIL_MISSING',
  'EMAIL_UNVERIFIED',
  'DOMAIN_NOT_PROVEN',
];

/** An organization's admin cannot read the server's log, so the connection keeps its last fault. */
async function noteFailure(call: Call, id: string, error: unknown): Promise<void> {
  if (!(error instanceof PosternError) || !SET_UP_FAULTS.includes(error.details.reason ?? ''))
    return;

  const text = typeof error.cause === 'string' ? error.cause : error.message;
  await call.db.em.nativeUpdate(SsoConnection, id, {
    lastFailure: text.slice(0, MAX_FAILURE_LENGTH).replace(/[\p{Cc}\p{Cs}]/gu, ' '),
    lastFailedAt: call.clock.now(),
  });
}

async function findEnabled(call: Call, id: string): Promise<SsoConnection | null> {
  const connection = isId(id) && (await call.db.em.findOne(SsoConnection, { id, enabled: true }));
  if (!connection) return null;

  const { directoryId } = call.application;
  const organization = { id: connection.organizationId, directoryId, deletedAt: null };
  return (await call.db.em.count(Organization, organization)) > 0 ? connection : null;
}

/** Anyone can make an organization, and would otherwise have a redirect to any site they like. */
async function requireProvenDomain(call: Call, connectionId: string): Promise<void> {
  if (await call.db.em.count(SsoDomain, { connectionId, verifiedAt: { $ne: null } })) return;

  throw domainNotProven('The connection has no proven domain yet.');
}

/** The enabled connection with this id in the call's directory. */
export async function ssoUpstream(call: Call, connectionId: string): Promise<Upstream> {
  requireMethod(call.application, 'SSO');

  const connection = await findEnabled(call, connectionId);
  const provider = connection && (await providerOf(call, connection));
  if (!connection || !provider) throw notFound('SSO connection');

  const { id, name } = connection;
  const issuer = identityIssuerOf(id);

  return {
    // An answer that was checked under earlier settings must not count under these.
    id: `${id}:${connection.version}`,
    name,
    slug: SSO_PROVIDER,
    path: connectionPath(id),
    provider: {
      async authorizationUrl(checks) {
        await requireProvenDomain(call, id);
        return provider.authorizationUrl(checks);
      },
      prove: async (answer, checks) => ({ ...(await provider.prove(answer, checks)), issuer }),
    },
    admit: (call, visitor) => admitMember(call, connection, visitor),
    noteFailure: (call, error) => noteFailure(call, id, error),
  };
}
