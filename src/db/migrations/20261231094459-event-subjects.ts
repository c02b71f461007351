import { Migration } from '@mikro-orm/migrations';

export class Migration20261231094459 extends Migration {
  override up(): void {
    this.addSql(
      `create table "event_subjects" ("organization_id" uuid not null, "subject" text not null, "event_id" uuid not null, "name" text null, "email" text null, "user_id" uuid null, "changes" jsonb not null, "created_at" timestamptz(3) not null, primary key ("organization_id", "subject", "event_id"));`,
    );
    this.addSql(
      `create index "event_subjects_created_at_index" on "event_subjects" ("created_at");`,
    );
    this.addSql(
      `create index event_subjects_by_user on event_subjects (user_id) where user_id is not null;`,
    );
    this.addSql(
      `create index event_subjects_by_email on event_subjects (email) where email is not null;`,
    );
  }
}
