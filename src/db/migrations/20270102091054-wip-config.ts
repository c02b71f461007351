import { Migration } from '@mikro-orm/migrations';

export class Migration20270102091054 extends Migration {
  override up(): void {
    this.addSql(`alter table "directories" add "config_key" text null;`);
    this.addSql(
      `alter table "directories" add constraint "directories_config_key_unique" unique ("config_key");`,
    );
    this.addSql(`alter table "applications" add "config_key" text null;`);
    this.addSql(
      `alter table "applications" add constraint "applications_config_key_unique" unique ("config_key");`,
    );
    this.addSql(`alter table "oauth_clients" add "config_key" text null;`);
    this.addSql(`alter table "oauth_resources" add "config_key" text null;`);
    this.addSql(`alter table "webhook_endpoints" add "config_key" text null;`);
  }
}
