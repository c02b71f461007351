import { Migration } from '@mikro-orm/migrations';

export class Migration20261231124127 extends Migration {
  override up(): void {}
}
