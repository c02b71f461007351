import { requirePermission } from '../../../../core/access/authority.ts';
import { isInDefaultDirectory } from '../../../../features/admin/applications/call-in-application.ts';
import { findEndpoint } from '../../../../features/webhooks/change-endpoint.ts';
import { type EndpointOwner, endpointDeletion } from '../../../../features/webhooks/endpoints.ts';
import { notFound } from '../../../../platform/errors/errors.ts';
import type { Context } from '../../context.ts';
import { userSteppedUp } from '../../rules/backend.ts';
import {
  requireServerAdmin,
  requireSuperadmin,
  requireUserOrKey,
  userOrKey,
} from '../../rules/callers.ts';
import { loadAuthority } from '../../rules/load-authority.ts';
import type { Given, Locate } from '../../rules/locate.ts';
import { given, ofId, ofParent } from '../../rules/locate.ts';
import { orRepeat } from '../../rules/or-repeat.ts';
import { chain, type Rule, type Rules, rule } from '../../rules/rule.ts';

const MANAGERS = 'A member or an API key with `webhooks.manage`; for a directory, a superadmin';

async function checkOwner(context: Context, owner: EndpointOwner): Promise<void> {
  const { organizationId, directoryId } = owner;
  if (organizationId) {
    return requirePermission(await loadAuthority(context, organizationId), 'webhooks.manage');
  }

  const isOwn = !directoryId || directoryId === context.application.directoryId;
  await (isOwn ? requireSuperadmin(context) : requireServerAdmin(context));
}

async function checkEndpoint(context: Context, id: string): Promise<void> {
  requireUserOrKey(context);

  const endpoint = await findEndpoint(context, id);
  if (endpoint.directoryId === context.application.directoryId)
    return checkOwner(context, endpoint);

  if (!(await isInDefaultDirectory(context))) throw notFound('webhook endpoint');
  await requireServerAdmin(context);
}

const managesOwner = rule<Given<EndpointOwner>>(MANAGERS, (context, args) =>
  checkOwner(context, given(args)),
);

function manages<Args, Parent>(locate: Locate<Args, Parent>): Rule<Args, Parent> {
  return rule(MANAGERS, (context, args, parent) => checkEndpoint(context, locate(args, parent)));
}

const managesEndpoint = manages(({ input }: { input: { endpointId: string } }) => input.endpointId);

/**
 * Users must step up for a change, because an endpoint that was set up from a stolen session would
 * keep receiving events long after that session has ended.
 */
export const webhookRules: Rules = {
  Query: {
    webhookEndpoints: managesOwner,
    webhookEndpoint: manages(ofId),
    eventTypes: userOrKey,
  },
  Mutation: {
    createWebhookEndpoint: chain(managesOwner, userSteppedUp),
    updateWebhookEndpoint: chain(managesEndpoint, userSteppedUp),
    rotateWebhookSecret: chain(managesEndpoint, userSteppedUp),
    deleteWebhookEndpoint: chain(
      orRepeat(managesEndpoint, ({ input }) => endpointDeletion(input.endpointId)),
      userSteppedUp,
    ),
    redeliverWebhook: managesEndpoint,
    sendTestWebhook: managesEndpoint,
  },
  WebhookEndpoint: { deliveries: manages(ofParent) },
};
