import { Migration } from '@mikro-orm/migrations';

export class Migration20270102100035 extends Migration {
  override up(): void {
    this.addSql(
      `create table "admin_keys" ("id" uuid not null, "directory_id" uuid not null, "name" text not null, "prefix" text not null, "secret_hash" text not null, "scopes" text[] not null, "created_at" timestamptz(3) not null, "expires_at" timestamptz(3) null, "last_used_at" timestamptz(3) null, "revoked_at" timestamptz(3) null, primary key ("id"));`,
    );
    this.addSql(
      `alter table "admin_keys" add constraint "admin_keys_secret_hash_unique" unique ("secret_hash");`,
    );
    this.addSql(
      `create index "admin_keys_directory_id_id_index" on "admin_keys" ("directory_id", "id");`,
    );
    this.addSql(`create index admin_keys_ended on admin_keys (coalesce(revoked_at, expires_at));`);
    this.addSql(
      `create table "role_templates" ("id" uuid not null, "directory_id" uuid not null, "slug" text not null, "name" text not null, "description" text null, "permissions" text[] not null, "version" int not null default 1, "created_at" timestamptz(3) not null, primary key ("id"));`,
    );
    this.addSql(
      `alter table "role_templates" add constraint "role_templates_directory_id_slug_unique" unique ("directory_id", "slug");`,
    );
    this.addSql(`alter table "directories" add "config_key" text null;`);
    this.addSql(
      `alter table "directories" add constraint "directories_config_key_unique" unique ("config_key");`,
    );
    this.addSql(
      `alter table "applications" add "claim_template" jsonb null, add "config_key" text null, add "hooks" jsonb null;`,
    );
    this.addSql(
      `alter table "applications" add constraint "applications_config_key_unique" unique ("config_key");`,
    );
    this.addSql(`alter table "oauth_clients" add "config_key" text null;`);
    this.addSql(`alter table "oauth_resources" add "config_key" text null;`);
    this.addSql(
      `alter table "organizations" add "suspended_at" timestamptz(3) null, add "metadata" jsonb null, add "admin_metadata" jsonb null, add "plan" jsonb null;`,
    );
    this.addSql(
      `create index organizations_words on organizations using gin (array_to_tsvector(array_remove(string_to_array((case when octet_length(name || ' ' || translate(name, '._+-&/,()"', '          ')) = length(name || ' ' || translate(name, '._+-&/,()"', '          ')) then lower((name || ' ' || translate(name, '._+-&/,()"', '          ')) collate "C") else left(normalize(regexp_replace(replace(replace(replace(replace(replace(translate(lower(normalize(name || ' ' || translate(name, '._+-&/,()"', '          '), nfkd)), 'ɓƁđĐðÐɗƊɖƉəƏǝƎɛƐħĦıɨƗƙƘłŁŋŊɲƝøØɔƆŧŦƴƳς’‘ʼʻẞÆŒÞΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩЂЄЅІЈЉЊЋЏАБВГДЕЖЗИКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯҐҒҔҖҘҚҜҞҠҢҤҦҨҪҬҮҰҲҴҶҸҺҼҾӀӃӅӇӉӋӍӔӘӠӨӶӺӼӾԱԲԳԴԵԶԷԸԹԺԻԼԽԾԿՀՁՂՃՄՅՆՇՈՉՊՋՌՍՎՏՐՑՒՓՔՕՖ', 'bbddddddddeeeeeehhiiikkllnnnnoooottyyσ''''''''ßæœþαβγδεζηθικλμνξοπρστυφχψωђєѕіјљњћџабвгдежзиклмнопрстуфхцчшщъыьэюяґғҕҗҙқҝҟҡңҥҧҩҫҭүұҳҵҷҹһҽҿӏӄӆӈӊӌӎӕәӡөӷӻӽӿաբգդեզէըթժիլխծկհձղճմյնշոչպջռսվտրցւփքօֆ'), 'ß', 'ss'), 'æ', 'ae'), 'œ', 'oe'), 'þ', 'th'), 'и' || chr(774), 'й'), '[\\u0300-\\u036f\\u05b0-\\u05bd\\u05bf\\u05c1\\u05c2\\u05c7\\u064b-\\u0652]', '', 'g'), nfc), 500) end) || ' ' || slug || ' ' || replace(slug, '-', ' '), ' '), '')));`,
    );
    this.addSql(
      `create index organizations_suspended on organizations (directory_id, id) where suspended_at is not null;`,
    );
    this.addSql(`alter table "service_keys" add "renews_sessions" boolean not null default false;`);
    this.addSql(
      `alter table "users" add "password_assigned_at" timestamptz(3) null, add "opened_to_key_at" timestamptz(3) null, add "provisioned_at" timestamptz(3) null;`,
    );
    this.addSql(
      `alter table "memberships" add "metadata" jsonb null, add "admin_metadata" jsonb null;`,
    );
    this.addSql(`alter table "invitations" add "admin_key_id" uuid null;`);
    this.addSql(
      `alter table "invitations" add constraint "invitations_admin_key_id_foreign" foreign key ("admin_key_id") references "admin_keys" ("id") on delete cascade;`,
    );
    this.addSql(`alter table "invitations" alter column "inviter_id" drop not null;`);
    this.addSql(`create index "invitations_admin_key_id_index" on "invitations" ("admin_key_id");`);
    this.addSql(`alter table "webhook_endpoints" add "config_key" text null;`);
    this.addSql(
      `alter table "admin_keys" add constraint "admin_keys_directory_id_foreign" foreign key ("directory_id") references "directories" ("id") on delete cascade;`,
    );
    this.addSql(
      `alter table "role_templates" add constraint "role_templates_directory_id_foreign" foreign key ("directory_id") references "directories" ("id") on delete cascade;`,
    );
    this.addSql(`CREATE OR REPLACE FUNCTION note_role_template()
 RETURNS trigger
 LANGUAGE plpgsql
AS $function$
  begin
    perform pg_advisory_xact_lock(hashtextextended('postern:revocations', hashtext(tg_table_schema)));
    perform outdate_applications(array(
      select id from applications where directory_id = coalesce(new.directory_id, old.directory_id)));
    return null;
  end $function$`);
    this.addSql(
      `CREATE CONSTRAINT TRIGGER organizations_revoke_on_narrowing AFTER UPDATE OF plan ON organizations DEFERRABLE INITIALLY DEFERRED FOR EACH ROW WHEN ((NOT (COALESCE((new.plan -> 'features'::text), '[]'::jsonb) @> (old.plan -> 'features'::text)))) EXECUTE FUNCTION note_revocation()`,
    );
    this.addSql(
      `CREATE CONSTRAINT TRIGGER organizations_revoke_on_suspension AFTER UPDATE OF suspended_at ON organizations DEFERRABLE INITIALLY DEFERRED FOR EACH ROW WHEN ((new.suspended_at IS NOT NULL)) EXECUTE FUNCTION note_revocation()`,
    );
    this.addSql(
      `CREATE CONSTRAINT TRIGGER role_templates_revoke_on_delete AFTER DELETE ON role_templates DEFERRABLE INITIALLY DEFERRED FOR EACH ROW WHEN (true) EXECUTE FUNCTION note_role_template()`,
    );
    this.addSql(
      `CREATE CONSTRAINT TRIGGER role_templates_revoke_on_insert AFTER INSERT ON role_templates DEFERRABLE INITIALLY DEFERRED FOR EACH ROW WHEN ((new.slug = ANY (ARRAY['admin'::text, 'member'::text]))) EXECUTE FUNCTION note_role_template()`,
    );
    this.addSql(
      `CREATE CONSTRAINT TRIGGER role_templates_revoke_on_update AFTER UPDATE OF permissions ON role_templates DEFERRABLE INITIALLY DEFERRED FOR EACH ROW WHEN ((old.permissions <> new.permissions)) EXECUTE FUNCTION note_role_template()`,
    );
  }
}
