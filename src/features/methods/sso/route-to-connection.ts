import { z } from 'zod';
import { findProvenDomain, type ProvenDomain } from '../../../core/access/proven-domain.ts';
import { type Call, limitByIp } from '../../../core/call/call.ts';
import { recordingRateLimits } from '../../../core/sign-in/refusals.ts';
import { parseEmail } from '../../../core/users/profile-input.ts';
import { badInput, notFound } from '../../../platform/errors/errors.ts';
import { untranslated } from '../../../platform/errors/wording.ts';
import { emailAddress } from '../../../platform/formats/email-address.ts';
import { parseInput } from '../../../platform/formats/input.ts';
import { issueFlowTicket, type Redirect, readFlowRequest } from '../redirect-flow/start-flow.ts';
import type { Upstream } from '../redirect-flow/upstream.ts';
import { ssoUpstream } from './sso-upstream.ts';

const destination = z.object({
  email: emailAddress.nullish(),
  organizationId: z.guid(untranslated('Must be an id.')).nullish(),
  connectionId: z.guid(untranslated('Must be an id.')).nullish(),
});

/** Returns the id of the organization's oldest enabled connection that has a verified domain. */
async function findOldestUsable(call: Call, organizationId: string): Promise<string | undefined> {
  const connection = await call.db.kysely
    .selectFrom('sso_connections as connection')
    .innerJoin('sso_domains as domain', 'domain.connectionId', 'connection.id')
    .select('connection.id')
    .where('connection.organizationId', '=', organizationId)
    .where('connection.enabled', '=', true)
    .where('domain.verifiedAt', 'is not', null)
    .orderBy('connection.id')
    .limit(1)
    .executeTakeFirst();
  return connection?.id;
}

export async function findSsoRoute(
  call: Call,
  input: { email: string },
): Promise<ProvenDomain | null> {
  const email = parseEmail(input);
  await limitByIp(call, 'ssoLookup');

  return call.application.policy.methods.includes('SSO') ? findProvenDomain(call, email) : null;
}

async function findConnectionId(call: Call, input: unknown): Promise<string | undefined> {
  const { email, organizationId, connectionId } = parseInput(destination, input);
  if (connectionId) return connectionId;

  if (organizationId) return findOldestUsable(call, organizationId);
  if (email) return (await findProvenDomain(call, email))?.connectionId;

  throw badInput(
    'email',
    untranslated('Is required, unless organizationId or connectionId is given.'),
  );
}

/** The connection that a mutation's input or a route's query names. */
export async function routeToConnection(call: Call, input: unknown): Promise<Upstream> {
  await limitByIp(call, 'ssoLookup');

  const id = await findConnectionId(call, input);
  if (!id) throw notFound('SSO connection');
  return ssoUpstream(call, id);
}

export function startSsoSignIn(call: Call, input: { email?: string | null }): Promise<Redirect> {
  return recordingRateLimits(call, { method: 'SSO' }, async () => {
    const upstream = await routeToConnection(call, input);
    const request = readFlowRequest(call, upstream, { ...input, loginHint: input.email });

    return issueFlowTicket(call, upstream, request);
  });
}
