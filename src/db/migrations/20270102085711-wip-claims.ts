import { Migration } from '@mikro-orm/migrations';

export class Migration20270102085711 extends Migration {
  override up(): void {
    this.addSql(`alter table "applications" add "claim_template" jsonb null;`);
  }
}
