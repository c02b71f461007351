type ByType<Entry> = Record<string, Record<string, Entry>>;

/** Joins the areas' maps of types and fields. Two areas may share a type, but never a field. */
export function mergeAreas<Entry>(areas: ByType<Entry>[]): ByType<Entry> {
  const merged: ByType<Entry> = {};

  for (const [type, fields] of areas.flatMap((area) => Object.entries(area))) {
    const known = merged[type];
    const twice = Object.keys(fields).find((field) => known && field in known);
    if (twice) throw new Error(`${type}.${twice} is defined in two areas.`);

    merged[type] = known ? { ...known, ...fields } : fields;
  }
  return merged;
}
