import { requirePermission } from '../../../../core/access/authority.ts';
import { isInDefaultDirectory } from '../../../../features/admin/applications/call-in-application.ts';
import { findEndpoint } from '../../../../features/webhooks/change-endpoint.ts';
import type { EndpointOwner } from '../../../../features/webhooks/endpoints.ts';
import { notFound, unauthenticated } from '../../../../platform/errors/errors.ts';
import type { Context } from '../../context.ts';
import { superadmin } from '../../rules/callers.ts';
import { loadAuthority } from '../../rules/load-authority.ts';
import { all, type Rule, type Rules } from '../../rules/rule.ts';
import { serverAdmin } from '../../rules/server-admin.ts';
import { steppedUp } from '../../rules/step-up.ts';

const MANAGERS = 'A member or an API key with `webhooks.manage`; for a directory, a superadmin';

const anyCredential: Rule = {
  who: 'A signed-in user or an API key',
  check({ actor, credentialError }) {
    if (credentialError) throw credentialError;
    if (actor.kind === 'anonymous') throw unauthenticated();
  },
};

async function checkOwner(context: Context, owner: EndpointOwner): Promise<void> {
  const { organizationId, directoryId } = owner;
  if (organizationId) {
    return requirePermission(await loadAuthority(context, organizationId), 'webhooks.manage');
  }

  const isOwn = !directoryId || directoryId === context.application.directoryId;
  await (isOwn ? superadmin : serverAdmin).check(context, {}, null);
}

const managesOwner: Rule = {
  who: MANAGERS,
  check: (context, args) => checkOwner(context, Object(args.input ?? args)),
};

const managesEndpoint: Rule = {
  who: MANAGERS,
  async check(context, args, parent) {
    await anyCredential.check(context, args, parent);

    const endpoint = await findEndpoint(context, args.id ?? Object(args.input).endpointId);
    if (endpoint.directoryId === context.application.directoryId) {
      return checkOwner(context, endpoint);
    }

    if (!(await isInDefaultDirectory(context))) throw notFound('webhook endpoint');
    await serverAdmin.check(context, args, parent);
  },
};

const managesParent: Rule = {
  who: MANAGERS,
  check: (context, _, parent) => managesEndpoint.check(context, { id: Object(parent).id }, parent),
};

/** An endpoint goes on hearing events long after a stolen session has ended. */
const userSteppedUp: Rule = {
  who: 'a user must have stepped up',
  check(context, args, parent) {
    if (context.actor.kind === 'user') return steppedUp.check(context, args, parent);
  },
};

export const webhookRules: Rules = {
  Query: {
    webhookEndpoints: managesOwner,
    webhookEndpoint: managesEndpoint,
    eventTypes: anyCredential,
  },
  Mutation: {
    createWebhookEndpoint: all(managesOwner, userSteppedUp),
    updateWebhookEndpoint: all(managesEndpoint, userSteppedUp),
    rotateWebhookSecret: all(managesEndpoint, userSteppedUp),
    deleteWebhookEndpoint: all(managesEndpoint, userSteppedUp),
    redeliverWebhook: managesEndpoint,
    sendTestWebhook: managesEndpoint,
  },
  WebhookEndpoint: { deliveries: managesParent },
};
