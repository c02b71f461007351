// Members name their roles by slug, and a deleted role's slug is taken from them in batches. A new
// role with that slug would go to those whom the batches have not reached. `createRole` waits for
// them, and this stops whatever does not know to, such as a replica of release 0.1.0.

const guardRoleSlug = `
  create function guard_role_slug() returns trigger
  language plpgsql as $$
  begin
    if exists (select from bulk_changes where subject_id = new.organization_id
                 and kind = 'remove_role' and details->>'slug' = new.slug) then
      raise serialization_failure using message = 'Members still hold a deleted role with this slug.';
    end if;
    return new;
  end $$`;

export const functions = [guardRoleSlug];

export const triggers = [
  `create trigger guard_slug before insert on roles
   for each row execute function guard_role_slug()`,
];
