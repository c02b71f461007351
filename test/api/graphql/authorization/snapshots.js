import { forgetApplications } from '../../../../src/core/applications/application.ts';

/** These only grow, or belong to the workers. */
const LEFT_ALONE = ['events', 'inbox_messages', 'webhook_deliveries'];

/** A clock that stands still, so that no ticket runs out on a slow machine. */
export function stoppedClock() {
  return {
    time: Date.now(),
    now() {
      return new Date(this.time);
    },
    advance(seconds) {
      this.time += seconds * 1000;
    },
  };
}

/** A copy of the database and the clock. Going back to it is far cheaper than a new world. */
export async function newSnapshot({ sql, clock, runtime }, name) {
  const found = await sql(
    `select tablename from pg_tables where schemaname = 'public' and tablename <> all($1)`,
    [LEFT_ALONE],
  );
  const forEachTable = (statement) => found.map(({ tablename }) => statement(tablename)).join('\n');
  const absent = (from, other) =>
    `from ${from} a where a::text not in (select b::text from ${other} b)`;
  const copy = (from, to) => `
    delete ${absent(to, from)};
    if found then changed := changed || '${to}'::text; end if;
    insert into ${to} overriding system value select a.* ${absent(from, to)};
    if found then changed := changed || '${to}'::text; end if;`;

  // Comparing every table would cost more than the request did, so a trigger lists those written to.
  const watch = (table) => `
    create unlogged table ${name}.${table} (like ${table});
    insert into ${name}.written values ('${table}');
    create trigger ${name}_written after insert or update or delete or truncate on ${table}
      when (current_setting('snapshot.copying', true) is distinct from '${name}')
      execute function ${name}.note_write();
    alter table ${table} enable always trigger ${name}_written;`;
  const define = (action, statement) => `
    create function ${name}.${action}() returns text[] language plpgsql
    set session_replication_role = replica set jit = off set snapshot.copying = '${name}' as $$
    declare changed text[] := '{}'; tables text[];
    begin
      with taken as (delete from ${name}.written returning tablename)
      select array_agg(distinct tablename) into tables from taken;
      ${forEachTable((table) => `if '${table}' = any(tables) then ${statement(table)} end if;`)}
      return changed;
    end $$;`;

  await sql(`create schema ${name};
    create unlogged table ${name}.written (tablename text);
    create function ${name}.note_write() returns trigger language plpgsql as $$
    begin insert into ${name}.written values (tg_table_name); return null; end $$;
    ${forEachTable(watch)}
    ${define('take', (table) => copy(table, `${name}.${table}`))}
    ${define('restore', (table) => copy(`${name}.${table}`, table))}`);

  let time;
  return {
    async take() {
      time = clock.time;
      await sql(`select ${name}.take()`);
    },

    /** Gives the tables that had changed. */
    async restore() {
      clock.time = time;
      const [{ changed }] = await sql(`select ${name}.restore() as changed`);
      if (changed.includes('applications')) forgetApplications(runtime);
      return [...new Set(changed)];
    },
  };
}
