import { requirePermission, requireSight } from '../../../../core/access/authority.ts';
import { isInDefaultDirectory } from '../../../../features/admin/applications/call-in-application.ts';
import { findEndpoint } from '../../../../features/webhooks/change-endpoint.ts';
import { type EndpointOwner, endpointDeletion } from '../../../../features/webhooks/endpoints.ts';
import { notFound } from '../../../../platform/errors/errors.ts';
import type { Context } from '../../context.ts';
import { requireBackend, userSteppedUp } from '../../rules/backend.ts';
import { requireServerAdmin, requireUserOrKey, userOrKey } from '../../rules/callers.ts';
import { loadAuthority } from '../../rules/load-authority.ts';
import type { Given, Locate } from '../../rules/locate.ts';
import { given, ofId, ofParent } from '../../rules/locate.ts';
import { orRepeat } from '../../rules/or-repeat.ts';
import { chain, type Rule, type Rules, rule } from '../../rules/rule.ts';

type Scope = 'webhooks.read' | 'webhooks.manage';

const holdersOf = (scope: Scope) =>
  `A member or an API key with \`webhooks.manage\` (for a directory, a superadmin), or an admin key with \`${scope}\``;

async function checkOwner(context: Context, owner: EndpointOwner, scope: Scope): Promise<void> {
  const { organizationId, directoryId } = owner;
  if (organizationId) {
    const check = scope === 'webhooks.read' ? requireSight : requirePermission;
    return check(await loadAuthority(context, organizationId), 'webhooks.manage');
  }

  const isOwn = !directoryId || directoryId === context.application.directoryId;
  await (isOwn ? requireBackend(context, scope) : requireServerAdmin(context));
}

async function checkEndpoint(context: Context, id: string, scope: Scope): Promise<void> {
  requireUserOrKey(context);
  const endpoint = await findEndpoint(context, id);
  if (endpoint.directoryId === context.application.directoryId)
    return checkOwner(context, endpoint, scope);

  if (!(await isInDefaultDirectory(context))) throw notFound('webhook endpoint');
  await requireServerAdmin(context);
}

function forOwner(scope: Scope): Rule<Given<EndpointOwner>> {
  return rule(holdersOf(scope), (context, args) => checkOwner(context, given(args), scope));
}

function forEndpoint<Args, Parent>(locate: Locate<Args, Parent>, scope: Scope): Rule<Args, Parent> {
  return rule(holdersOf(scope), (context, args, parent) =>
    checkEndpoint(context, locate(args, parent), scope),
  );
}

const managesEndpoint = forEndpoint(
  ({ input }: { input: { endpointId: string } }) => input.endpointId,
  'webhooks.manage',
);

export const webhookRules: Rules = {
  Query: {
    webhookEndpoints: forOwner('webhooks.read'),
    webhookEndpoint: forEndpoint(ofId, 'webhooks.read'),
    eventTypes: userOrKey,
  },
  // Users must step up for a change, because an endpoint that was set up from a stolen session would
  // keep receiving events long after that session has ended.
  Mutation: {
    createWebhookEndpoint: chain(forOwner('webhooks.manage'), userSteppedUp),
    updateWebhookEndpoint: chain(managesEndpoint, userSteppedUp),
    rotateWebhookSecret: chain(managesEndpoint, userSteppedUp),
    deleteWebhookEndpoint: chain(
      orRepeat(managesEndpoint, ({ input }) => endpointDeletion(input.endpointId)),
      userSteppedUp,
    ),
    redeliverWebhook: managesEndpoint,
    sendTestWebhook: managesEndpoint,
  },
  WebhookEndpoint: { deliveries: forEndpoint(ofParent, 'webhooks.read') },
};
