import { findApplication } from '../../../../../core/applications/application.ts';
import { Factor } from '../../../../../db/entities/factor.ts';
import {
  cancelEmailChange,
  findPendingEmailChanges,
} from '../../../../../features/account/pending-email-change.ts';
import { previewDeletion } from '../../../../../features/admin/users/preview-deletion.ts';
import type { Context } from '../../../context.ts';
import type { Resolvers } from '../../../generated/types.ts';
import { done } from '../../done.ts';
import { batched, loadUser } from '../../loaders.ts';

const loadPendingChange = batched(findPendingEmailChanges);

const loadEmailFactors = batched(async ({ db }, userId) => {
  const factors = await db.em.find(Factor, { userId, kind: 'EMAIL', confirmedAt: { $ne: null } });
  return Map.groupBy(factors, (factor) => factor.userId);
});

const loadApplicationName = batched(async (context, ids) => {
  const names = new Map<string, string | undefined>();
  for (const id of ids) names.set(id, (await findApplication(context, id))?.name);
  return names;
});

const named = {
  applicationName: async (parent: { applicationId: string }, _: unknown, context: Context) =>
    (await loadApplicationName(context, parent.applicationId)) ?? null,
};

export const accountOverviewResolvers: Resolvers = {
  Query: { accountDeletionPreview: (_, __, context) => previewDeletion(context) },
  Mutation: { cancelEmailChange: (_, __, context) => done(cancelEmailChange(context)) },

  User: {
    hasPassword: async ({ id }, _, context) => Boolean((await loadUser(context, id))?.passwordHash),
    pendingEmailChange: async ({ id }, _, context) =>
      (await loadPendingChange(context, id)) ?? null,
  },

  MfaStatus: {
    accountEmailFactorId: async ({ id, email }, _, context) =>
      (await loadEmailFactors(context, id))?.find(({ destination }) => destination === email)?.id ??
      null,
  },

  Session: named,
  TrustedBrowser: named,
  AuditEvent: named,
};
