/** Joins the areas' maps of types and fields. Two areas may share a type, but never a field. */
export function mergeAreas<Fields extends object>(
  areas: Record<string, Fields>[],
): Record<string, Fields> {
  const merged: Record<string, Fields> = {};

  for (const [type, fields] of areas.flatMap((area) => Object.entries(area))) {
    const known = merged[type];
    const twice = Object.keys(fields).find((field) => known && field in known);
    if (twice) throw new Error(`${type}.${twice} is defined in two areas.`);

    merged[type] = known ? { ...known, ...fields } : fields;
  }
  return merged;
}
