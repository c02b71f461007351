import { pathTo } from '../file/problems.ts';
import { type Reading, reject } from '../file/reading.ts';
import { DEFAULT_KEY, type Kind, SERVER } from '../kind.ts';
import { allKinds, type StoredThings } from '../kinds/all-kinds.ts';
import { type Known, suffixOf } from '../stored-things.ts';
import type { Wanted } from './read-wanted.ts';

/** The stored thing that each thing of the file means. One that is not here is new. */
export type Matches = Map<Wanted, Known>;

type Rule = (wanted: Wanted, known: Known, ownerId?: string) => boolean;

function isRecognized({ kind, settings, id }: Wanted, known: Known, ownerId?: string): boolean {
  const name = kind.keying?.recognizedBy;
  if (!name || id || known.key || known.ownerId !== ownerId) return false;
  return settings?.[name] === known.values[name];
}

/** From the surest sign down. Each rule gets only what the earlier ones have left. */
const RULES: Rule[] = [
  ({ key }, known) => known.key === key,
  ({ id }, known) => known.id === id && known.key !== DEFAULT_KEY,
  ({ formerKey }, { shownKey }) => shownKey === formerKey && shownKey !== DEFAULT_KEY,
  ({ key, id }, known) => !id && !known.key && key.endsWith(suffixOf(known)),
  (wanted, known, ownerId) => known.shownKey === wanted.key && isRecognized(wanted, known, ownerId),
  (wanted, known, ownerId) =>
    wanted.kind.keying?.recognizedBy === 'url' && isRecognized(wanted, known, ownerId),
  ({ key }, known) => known.shownKey === key,
  isRecognized,
];

export function ownerIdOf(matches: Matches, { owner }: Wanted): string | undefined {
  return owner ? matches.get(owner)?.id : SERVER;
}

function matchKind(kind: Kind, things: Wanted[], stored: StoredThings, matches: Matches): void {
  const byOwner = stored.get(kind) ?? new Map<string, Known[]>();
  const everywhere = kind.keying?.isServerWide ? [...byOwner.values()].flat() : undefined;
  const taken = new Set<Known>();

  for (const rule of RULES) {
    for (const wanted of things.filter((one) => !matches.has(one))) {
      const ownerId = ownerIdOf(matches, wanted);
      const candidates = everywhere ?? (ownerId === undefined ? [] : byOwner.get(ownerId));
      const known = candidates?.find((one) => rule(wanted, one, ownerId) && !taken.has(one));
      if (!known) continue;

      matches.set(wanted, known);
      taken.add(known);
    }
  }
}

export function matchThings(things: Wanted[], stored: StoredThings): Matches {
  const matches: Matches = new Map();
  for (const kind of allKinds) {
    matchKind(
      kind,
      things.filter((one) => one.kind === kind),
      stored,
      matches,
    );
  }
  return matches;
}

/** Reports what a file asks of a stored thing that can never change. */
export function checkMatches(reading: Reading, matches: Matches): void {
  for (const [wanted, known] of matches) {
    const { kind, path, id } = wanted;

    if (known.ownerId !== ownerIdOf(matches, wanted)) {
      const message = `This ${kind.noun} is in another directory, and can never move. Put it back, or give it a new key to make another.`;
      reject(reading, path, message);
    }
    if (id && id !== known.id) {
      reject(
        reading,
        pathTo(path, 'id'),
        `This ${kind.noun} has the id ${known.id}, which cannot change.`,
      );
    }
  }
}
