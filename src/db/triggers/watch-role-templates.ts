// A role template may be held in any organization of its directory, and they are too many for an
// entry each in the revocation feed. So a change outdates the tokens of the directory's applications.

const noteRoleTemplate = `
  create function note_role_template() returns trigger
  language plpgsql as $$
  begin
    perform pg_advisory_xact_lock(hashtextextended('postern:revocations', hashtext(tg_table_schema)));
    perform outdate_applications(array(
      select id from applications where directory_id = coalesce(new.directory_id, old.directory_id)));
    return null;
  end $$`;

/** As in watch-revocations.ts, the trigger is deferred so that the feed's lock is taken last. */
function watch(name: string, event: string, condition: string): string {
  return `create constraint trigger role_templates_${name} after ${event} on role_templates
    deferrable initially deferred for each row when (${condition})
    execute function note_role_template()`;
}

export const functions = [noteRoleTemplate];

export const triggers = [
  // Nobody holds a new template, unless it defines a built-in role.
  watch('revoke_on_insert', 'insert', "new.slug in ('admin', 'member')"),
  watch('revoke_on_update', 'update of permissions', 'old.permissions <> new.permissions'),
  watch('revoke_on_delete', 'delete', 'true'),
];
