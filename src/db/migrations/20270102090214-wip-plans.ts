import { Migration } from '@mikro-orm/migrations';

export class Migration20270102090214 extends Migration {
  override up(): void {
    this.addSql(
      `CREATE CONSTRAINT TRIGGER organizations_revoke_on_narrowing AFTER UPDATE OF plan ON organizations DEFERRABLE INITIALLY DEFERRED FOR EACH ROW WHEN ((NOT (COALESCE((new.plan -> 'features'::text), '[]'::jsonb) @> (old.plan -> 'features'::text)))) EXECUTE FUNCTION note_revocation()`,
    );
  }
}
