/** A shorter list is stored as it is, which replicas of release 0.1.0 can read too. */
const MAX_UNPACKED = 100;

function split(entry: string): [organizations: string, rights: string] {
  const colon = entry.indexOf(':');
  return colon < 0 ? ['', entry] : [entry.slice(0, colon), entry.slice(colon + 1)];
}

/**
 * Shortens a list from `readRights`. Organizations in which the user has the same rights share one
 * entry, `id,id:right,right`. A user can be in a thousand of them.
 */
export function packRights(rights: string[]): string[] {
  if (rights.length <= MAX_UNPACKED) return rights;

  const byOrganization = Map.groupBy(rights.map(split), ([id]) => id);
  const everywhere = (byOrganization.get('') ?? []).map(([, right]) => right);
  byOrganization.delete('');

  const alike = Map.groupBy(byOrganization, ([, held]) => held.map(([, right]) => right).join());
  const packed = [...alike].map(([held, group]) => `${group.map(([id]) => id).join()}:${held}`);
  return [...everywhere, ...packed];
}

export function unpackRights(entries: string[]): string[] {
  return entries.map(split).flatMap(([ids, rights]) => {
    if (ids === '') return rights;
    return ids.split(',').flatMap((id) => rights.split(',').map((right) => `${id}:${right}`));
  });
}
