import type { GraphQLResolveInfo } from 'graphql';
import { work } from '../limits/limits.ts';
import type { Meter } from './meter.ts';
import { countError } from './meter-fields.ts';

/**
 * Looks up each representation of `_entities` in the request's turns. None of the promises rejects:
 * a failure is its error as a value, because GraphQL does not read them once the answer is given up.
 */
export function meterEntities(
  meter: Meter,
  representations: unknown[],
  lookUp: (representation: unknown) => Promise<unknown>,
  info: GraphQLResolveInfo,
): unknown[] {
  function start(representation: unknown): unknown {
    if (meter.refusal) return null;
    meter.count(work.entity.counts, 0);

    const entity = lookUp(representation).catch((error) => countError(meter, error, info));
    meter.pace.holdNextTurn(entity);
    return entity;
  }

  return representations.map((representation) =>
    meter.pace.mustWait() ? meter.pace.later(() => start(representation)) : start(representation),
  );
}
