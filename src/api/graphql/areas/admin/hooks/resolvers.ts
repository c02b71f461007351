import { rotateHookSecret } from '../../../../../features/admin/hooks/hook-secret.ts';
import { listHooks } from '../../../../../features/admin/hooks/read-hooks.ts';
import { deleteHook, setHook } from '../../../../../features/admin/hooks/set-hook.ts';
import { testHook } from '../../../../../features/admin/hooks/test-hook.ts';
import type { Resolvers } from '../../../generated/types.ts';
import { done } from '../../done.ts';

export const hookResolvers: Resolvers = {
  Query: { hooks: (_, { applicationId }, context) => listHooks(context, applicationId) },

  Mutation: {
    setHook: (_, { input }, context) => setHook(context, input),
    deleteHook: (_, { input }, context) => done(deleteHook(context, input)),
    rotateHookSecret: (_, { input }, context) => rotateHookSecret(context, input),
    testHook: (_, { input }, context) => testHook(context, input),
  },
};
