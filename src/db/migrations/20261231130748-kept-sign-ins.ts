import { Migration } from '@mikro-orm/migrations';

export class Migration20261231130748 extends Migration {
  override up(): void {
    this.addSql(`alter table "sso_domains" add "sso_ended_at" timestamptz(3) null;`);
    this.addSql(`alter table "browser_sessions" add "credentials_version" int not null default 1;`);
    this.addSql(`alter table "sessions" add "keepable" boolean not null default false;`);
  }
}
