import { z } from 'zod';
import { findProvenDomain, type ProvenDomain } from '../../../core/access/proven-domain.ts';
import { type Call, limitByIp } from '../../../core/call/call.ts';
import { parseEmail } from '../../../core/users/profile-input.ts';
import { badInput, notFound } from '../../../platform/errors/errors.ts';
import { emailAddress } from '../../../platform/formats/email-address.ts';
import { parseInput } from '../../../platform/formats/input.ts';
import { issueFlowTicket, type Redirect, readFlowRequest } from '../redirect-flow/start-flow.ts';
import type { Upstream } from '../redirect-flow/upstream.ts';
import { ssoUpstream } from './sso-upstream.ts';

const destination = z.object({
  email: emailAddress.nullish(),
  organizationId: z.guid('Must be an id.').nullish(),
  connectionId: z.guid('Must be an id.').nullish(),
});

const OLDEST_WITH_DOMAIN = `
  select c.id from sso_connections c join sso_domains d on d.connection_id = c.id
  where c.organization_id = $1 and c.enabled and d.verified_at is not null
  order by c.id limit 1`;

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

  if (organizationId) {
    return (await call.db.query<{ id: string }>(OLDEST_WITH_DOMAIN, [organizationId]))[0]?.id;
  }
  if (email) return (await findProvenDomain(call, email))?.connectionId;

  throw badInput('email', 'Is required, unless organizationId or connectionId is given.');
}

/** The connection that a mutation's input or a route's query names. */
export async function routeToConnection(call: Call, input: unknown): Promise<Upstream> {
  await limitByIp(call, 'ssoLookup');

  const id = await findConnectionId(call, input);
  if (!id) throw notFound('SSO connection');
  return ssoUpstream(call, id);
}

export async function startSsoSignIn(
  call: Call,
  input: { email?: string | null },
): Promise<Redirect> {
  const upstream = await routeToConnection(call, input);
  const request = readFlowRequest(call, upstream, { ...input, loginHint: input.email });

  return issueFlowTicket(call, upstream, request);
}
