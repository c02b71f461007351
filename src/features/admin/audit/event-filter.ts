import { eventTypes } from '../../../core/events/event-types.ts';
import { badInput } from '../../../platform/errors/errors.ts';

export interface EventFilter {
  actorId?: string | null;
  userId?: string | null;
  types?: string[] | null;
  since?: Date | null;
  until?: Date | null;
}

function typesMatching(pattern: string): string[] {
  const matches = [...eventTypes.keys()].filter((type) =>
    pattern.endsWith('.*') ? type.startsWith(pattern.slice(0, -1)) : type === pattern,
  );
  if (matches.length === 0) throw badInput('filter.types', `"${pattern}" is no type of event.`);
  return matches;
}

/**
 * Returns the event types that a filter selects. `session.refreshed` is so frequent that it is left
 * out unless the filter asks for it.
 */
export function typesOf({ types }: EventFilter): string[] {
  if (types?.length) return [...new Set(types.flatMap(typesMatching))];
  return [...eventTypes.keys()].filter((type) => type !== 'session.refreshed');
}
