import { Migration } from '@mikro-orm/migrations';

export class Migration20261231124703 extends Migration {
  override up(): void {
    this.addSql(
      `create index oauth_clients_unused on oauth_clients (created_at, id) where last_used_at is null;`,
    );
  }
}
