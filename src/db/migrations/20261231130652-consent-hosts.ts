import { Migration } from '@mikro-orm/migrations';

export class Migration20261231130652 extends Migration {
  override up(): void {
    this.addSql(`alter table "oauth_consents" add "scopes_by_host" jsonb null;`);
  }
}
