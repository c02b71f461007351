import { Migration } from '@mikro-orm/migrations';

export class Migration20261231124414 extends Migration {
  override up(): void {
    this.addSql(
      `create table "id_token_keys" ("sequence" serial primary key, "kid" text not null, "algorithm" text not null, "public_jwk" jsonb not null, "encrypted_private_jwk" text not null, "created_at" timestamptz(3) not null, "activates_at" timestamptz(3) not null, "revoked_at" timestamptz(3) null, "retired_at" timestamptz(3) null);`,
    );
    this.addSql(
      `alter table "id_token_keys" add constraint "id_token_keys_kid_unique" unique ("kid");`,
    );
  }
}
