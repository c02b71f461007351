import { Migration } from '@mikro-orm/migrations';

export class Migration20261231122819 extends Migration {
  override up(): void {
    this.addSql(
      `create table "oauth_clients" ("id" uuid not null, "public_id" text not null, "application_id" uuid null, "source" text not null, "third_party" boolean not null, "native" boolean not null, "active" boolean not null, "name" text not null, "homepage_url" text null, "terms_url" text null, "privacy_url" text null, "redirect_urls" jsonb not null, "post_logout_redirect_urls" jsonb not null, "backchannel_logout_url" text null, "grant_types" jsonb not null, "require_pushed_requests" boolean not null, "scopes" jsonb null, "default_resource" text null, "auth_method" text not null, "secret_hash" text null, "previous_secret_hash" text null, "previous_secret_expires_at" timestamptz(3) null, "jwks" jsonb null, "jwks_url" text null, "version" int not null default 1, "created_at" timestamptz(3) not null, "last_used_at" timestamptz(3) null, "cached_until" timestamptz(3) null, primary key ("id"));`,
    );
    this.addSql(
      `alter table "oauth_clients" add constraint "oauth_clients_public_id_unique" unique ("public_id");`,
    );
    this.addSql(
      `create index "oauth_clients_application_id_id_index" on "oauth_clients" ("application_id", "id");`,
    );
    this.addSql(
      `create table "oauth_resources" ("id" uuid not null, "application_id" uuid not null, "url" text not null, "name" text not null, "permissions" jsonb not null, "personal_scopes" jsonb not null, "allow_metadata_documents" boolean not null, "allow_registration" boolean not null, "version" int not null default 1, "created_at" timestamptz(3) not null, primary key ("id"));`,
    );
    this.addSql(
      `alter table "oauth_resources" add constraint "oauth_resources_url_unique" unique ("url");`,
    );
    this.addSql(
      `create index "oauth_resources_application_id_id_index" on "oauth_resources" ("application_id", "id");`,
    );
    this.addSql(
      `create table "oauth_consents" ("id" uuid not null, "user_id" uuid not null, "client_id" uuid not null, "application_id" uuid not null, "resource_id" uuid null, "organization_id" uuid null, "scopes" jsonb not null, "created_at" timestamptz(3) not null, "updated_at" timestamptz(3) not null, primary key ("id"));`,
    );
    this.addSql(
      `create index "oauth_consents_client_id_id_index" on "oauth_consents" ("client_id", "id");`,
    );
    this.addSql(
      `create index "oauth_consents_application_id_index" on "oauth_consents" ("application_id");`,
    );
    this.addSql(
      `create index "oauth_consents_resource_id_index" on "oauth_consents" ("resource_id");`,
    );
    this.addSql(
      `create index "oauth_consents_organization_id_client_id_index" on "oauth_consents" ("organization_id", "client_id");`,
    );
    this.addSql(
      `create unique index oauth_consents_once on oauth_consents (user_id, client_id, resource_id, organization_id) nulls not distinct;`,
    );
    this.addSql(
      `create table "browser_sessions" ("id" uuid not null, "user_id" uuid not null, "token_hash" text not null, "method" text not null, "amr" text[] not null, "mfa" boolean not null, "connection_id" uuid null, "auth_time" timestamptz(3) not null, "remember_me" boolean not null, "signed_in_at" timestamptz(3) not null, "expires_at" timestamptz(3) not null, "closed_at" timestamptz(3) null, primary key ("id"));`,
    );
    this.addSql(
      `alter table "browser_sessions" add constraint "browser_sessions_token_hash_unique" unique ("token_hash");`,
    );
    this.addSql(`create index "browser_sessions_user_id_index" on "browser_sessions" ("user_id");`);
    this.addSql(
      `create index "browser_sessions_expires_at_index" on "browser_sessions" ("expires_at");`,
    );
    this.addSql(
      `alter table "sessions" add "browser_session_id" uuid null, add "client_id" uuid null, add "resource_id" uuid null, add "access" jsonb null;`,
    );
    this.addSql(
      `alter table "sessions" add constraint "sessions_browser_session_id_foreign" foreign key ("browser_session_id") references "browser_sessions" ("id") on delete set null;`,
    );
    this.addSql(
      `alter table "sessions" add constraint "sessions_client_id_foreign" foreign key ("client_id") references "oauth_clients" ("id") on delete cascade;`,
    );
    this.addSql(
      `alter table "sessions" add constraint "sessions_resource_id_foreign" foreign key ("resource_id") references "oauth_resources" ("id") on delete cascade;`,
    );
    this.addSql(
      `create index sessions_of_browser on sessions (browser_session_id, id) where browser_session_id is not null;`,
    );
    this.addSql(
      `create index sessions_of_client on sessions (client_id, id) where client_id is not null;`,
    );
    this.addSql(
      `create index sessions_of_resource on sessions (resource_id, id) where resource_id is not null;`,
    );
    this.addSql(
      `alter table "oauth_clients" add constraint "oauth_clients_application_id_foreign" foreign key ("application_id") references "applications" ("id") on delete cascade;`,
    );
    this.addSql(
      `alter table "oauth_resources" add constraint "oauth_resources_application_id_foreign" foreign key ("application_id") references "applications" ("id") on delete cascade;`,
    );
    this.addSql(
      `alter table "oauth_consents" add constraint "oauth_consents_user_id_foreign" foreign key ("user_id") references "users" ("id") on delete cascade;`,
    );
    this.addSql(
      `alter table "oauth_consents" add constraint "oauth_consents_client_id_foreign" foreign key ("client_id") references "oauth_clients" ("id") on delete cascade;`,
    );
    this.addSql(
      `alter table "oauth_consents" add constraint "oauth_consents_application_id_foreign" foreign key ("application_id") references "applications" ("id") on delete cascade;`,
    );
    this.addSql(
      `alter table "oauth_consents" add constraint "oauth_consents_resource_id_foreign" foreign key ("resource_id") references "oauth_resources" ("id") on delete cascade;`,
    );
    this.addSql(
      `alter table "oauth_consents" add constraint "oauth_consents_organization_id_foreign" foreign key ("organization_id") references "organizations" ("id") on delete cascade;`,
    );
    this.addSql(
      `alter table "browser_sessions" add constraint "browser_sessions_user_id_foreign" foreign key ("user_id") references "users" ("id") on delete cascade;`,
    );
  }
}
