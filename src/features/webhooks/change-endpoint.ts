import { LockMode } from '@mikro-orm/core';
import type { Call } from '../../core/call/call.ts';
import type { EventType } from '../../core/events/event-types.ts';
import { recordNamedEvent, type Subject } from '../../core/events/named-events.ts';
import { transaction } from '../../db/database.ts';
import { WebhookEndpoint } from '../../db/entities/webhook.ts';
import { notFound } from '../../platform/errors/errors.ts';
import { changeOrganization } from '../organizations/change-organization.ts';

/**
 * Finds an endpoint in any directory. The GraphQL rules decide whether the caller may access it.
 */
export async function findEndpoint({ db }: Call, id: string): Promise<WebhookEndpoint> {
  const endpoint = await db.em.findOne(WebhookEndpoint, id);
  if (!endpoint) throw notFound('webhook endpoint');
  return endpoint;
}

/**
 * Runs `work` in a transaction. For an organization's endpoints, it also locks the organization and
 * checks the caller's permission.
 */
export function changeEndpoints<Result>(
  call: Call,
  organizationId: string | null | undefined,
  work: (tx: Call) => Promise<Result>,
): Promise<Result> {
  return organizationId
    ? changeOrganization(call, organizationId, 'webhooks.manage', work)
    : transaction(call, work);
}

export async function changeEndpoint<Result>(
  call: Call,
  id: string,
  work: (tx: Call, endpoint: WebhookEndpoint) => Promise<Result>,
): Promise<Result> {
  const { organizationId } = await findEndpoint(call, id);

  return changeEndpoints(call, organizationId, async (tx) => {
    const lockMode = LockMode.PESSIMISTIC_WRITE;
    const endpoint = await tx.db.em.findOne(WebhookEndpoint, { id }, { lockMode });
    if (!endpoint) throw notFound('webhook endpoint');
    return work(tx, endpoint);
  });
}

/** The event belongs to the endpoint's directory, even when its admin belongs to another. */
export function recordEndpointEvent(
  tx: Call,
  type: EventType,
  { id, directoryId, organizationId }: WebhookEndpoint,
  data: Record<string, unknown> = {},
  subjects: Subject[] = [],
): Promise<void> {
  const source = { ...tx, application: { ...tx.application, directoryId } };
  return recordNamedEvent(source, {
    type,
    organizationId,
    data: { endpointId: id, ...data },
    subjects,
  });
}
