import { membershipIdOf } from '../../../../../features/organizations/members/list-members.ts';
import { updateMember } from '../../../../../features/organizations/members/update-member.ts';
import {
  type Metadata,
  readMetadataColumn,
} from '../../../../../features/organizations/metadata/read-metadata.ts';
import type { Context } from '../../../context.ts';
import type { Resolvers } from '../../../generated/types.ts';
import { batched } from '../../loaders.ts';

type Row = { id: string };

/** The resolvers of both objects. Each costs one statement for a page, and only when it is selected. */
function metadataOf(table: 'organizations' | 'memberships', idOf = ({ id }: Row) => id) {
  function resolverOf(column: keyof Metadata) {
    const load = batched((context, ids) => readMetadataColumn(context, table, column, ids));
    return async (row: Row, _: unknown, context: Context) => (await load(context, idOf(row))) ?? {};
  }
  return { metadata: resolverOf('metadata'), adminMetadata: resolverOf('adminMetadata') };
}

export const organizationMetadataResolvers: Resolvers = {
  Mutation: {
    updateMember: async (_, { input }, context) => ({ member: await updateMember(context, input) }),
  },

  Organization: metadataOf('organizations'),
  Member: metadataOf('memberships', membershipIdOf),
  UserMembership: metadataOf('memberships'),
};
