import type { FactorFragment, FactorKind } from '@postern/client';

/** One way for a person to prove who they are. */
export interface Way {
  kind: FactorKind | 'RECOVERY_CODE' | 'PASSWORD';
  factorId?: string;
  /** Where a code must be sent first. */
  destination?: string;
}

export const keyOf = ({ kind, factorId }: Way): string => factorId ?? kind;

/** Any of a user's authenticator apps or passkeys can answer, so each of those kinds is one way. */
export function waysOf(factors: FactorFragment[]): Way[] {
  const ways = factors.map(
    ({ id, kind, destination }): Way =>
      destination ? { kind, destination, factorId: id } : { kind },
  );
  return [...new Map(ways.map((way) => [keyOf(way), way])).values()];
}
