import { Migration } from '@mikro-orm/migrations';

export class Migration20261231124500 extends Migration {
  override up(): void {
    this.addSql(
      `create table "organization_apps" ("id" uuid not null, "organization_id" uuid not null, "client_public_id" text not null, "decision" text not null, "requester_id" uuid null, "created_at" timestamptz(3) not null, primary key ("id"));`,
    );
    this.addSql(
      `create index "organization_apps_requester_id_index" on "organization_apps" ("requester_id");`,
    );
    this.addSql(
      `create index organization_apps_requested on organization_apps (created_at) where decision = 'REQUESTED';`,
    );
    this.addSql(
      `alter table "organization_apps" add constraint "organization_apps_organization_id_client_public_id_unique" unique ("organization_id", "client_public_id");`,
    );
    this.addSql(
      `alter table "organizations" add "only_approved_apps" boolean not null default false;`,
    );
    this.addSql(
      `create index "oauth_consents_organization_id_id_index" on "oauth_consents" ("organization_id", "id");`,
    );
    this.addSql(
      `alter table "organization_apps" add constraint "organization_apps_organization_id_foreign" foreign key ("organization_id") references "organizations" ("id") on delete cascade;`,
    );
    this.addSql(
      `alter table "organization_apps" add constraint "organization_apps_requester_id_foreign" foreign key ("requester_id") references "users" ("id") on delete cascade;`,
    );
  }
}
