/** The text of a row, with every encrypted value in it opened. */
function readable({ secrets }, row) {
  const purposes = [
    'inbox-message',
    `job:${row.name}`,
    `challenge:${row.purpose}`,
    `answer:${row.id}`,
  ];
  const open = (encrypted) =>
    purposes.map((purpose) => {
      try {
        return secrets.decrypt(purpose, encrypted);
      } catch {
        return '';
      }
    });

  return JSON.stringify(row)
    .replace(/v1\.[\w-]{38,}/g, open)
    .toLowerCase();
}

/** Looks through every table of every schema, and gives for each text the tables that hold it. */
export async function searchDatabase({ sql, runtime }, texts) {
  const tables = await sql(
    `select c.oid::regclass::text as name from pg_class c join pg_namespace n on n.oid = c.relnamespace
     where c.relkind in ('r', 'p') and not c.relispartition
       and n.nspname not in ('pg_catalog', 'information_schema') order by 1`,
  );
  const found = Object.fromEntries(texts.map((text) => [text, []]));

  for (const { name } of tables) {
    const rows = await sql(`select to_jsonb(t) as row from ${name} t`);
    const content = rows.map(({ row }) => readable(runtime, row)).join('\n');
    for (const text of texts) if (content.includes(text.toLowerCase())) found[text].push(name);
  }
  return found;
}
