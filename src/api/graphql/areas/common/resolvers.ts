import { GraphQLError, GraphQLScalarType } from 'graphql';
import { z } from 'zod';
import type { Resolvers } from '../../generated/types.ts';

const instant = z.iso.datetime({ offset: true });

const DateTime = new GraphQLScalarType({
  name: 'DateTime',
  description: 'An instant in RFC 3339 form, such as `2030-01-31T12:00:00Z`.',
  serialize: (value) => (value instanceof Date ? value.toISOString() : value),
  parseValue(value) {
    const { data } = instant.safeParse(value);
    const time = new Date(data ?? Number.NaN);
    if (time.getUTCFullYear() >= 1 && time.getUTCFullYear() <= 9999) return time;

    throw new GraphQLError('A DateTime must look like 2030-01-31T12:00:00Z.');
  },
});

export const scalarResolvers: Resolvers = { DateTime };
