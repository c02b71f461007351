import { exportOwnData } from '../../../../../features/transfer/export-own-data.ts';
import type { Resolvers } from '../../../generated/types.ts';

export const transferResolvers: Resolvers = {
  Mutation: {
    exportMyData: async (_, __, context) => ({ data: await exportOwnData(context) }),
  },
};
