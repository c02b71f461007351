import { Migration } from '@mikro-orm/migrations';

export class Migration20261231134134 extends Migration {
  override up(): void {
    this.addSql(`create index challenges_of_authorizations on challenges (expires_at)
        where purpose in ('authorization-request', 'pushed-request', 'authorization-response');`);
    this.addSql(`alter table "browser_sessions" add "identity_space" text null;`);
    this.addSql(`alter table "sessions" add "identity_space" text null;`);
  }
}
