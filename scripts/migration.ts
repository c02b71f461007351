// Compares the entities with a database that the migrations built. Given a name, it writes the
// difference as a new migration. Given none, it fails if there is a difference.
import { writeFileSync } from 'node:fs';
import { openOrm } from '../src/db/connect/orm.ts';
import { openScratchDatabase } from './scratch-database.ts';

async function findDifference(): Promise<string[]> {
  const database = await openScratchDatabase();
  const orm = await openOrm(database.url);

  try {
    await orm.migrator.up();
    const sql = await orm.schema.getUpdateSchemaSQL({ wrap: false });
    return sql.split('\n').filter((line) => line.trim() !== '');
  } finally {
    await orm.close();
    await database.close();
  }
}

function writeMigration(name: string, statements: string[]): string {
  const stamp = new Date().toISOString().replace(/\D/g, '').slice(0, 14);
  const path = `src/db/migrations/${stamp}-${name}.ts`;
  const steps = statements.map((statement) => `    this.addSql(\`${statement}\`);\n`).join('');

  writeFileSync(
    path,
    `import { Migration } from '@mikro-orm/migrations';

export class Migration${stamp} extends Migration {
  override up(): void {
${steps}  }
}
`,
  );
  return path;
}

const [name] = process.argv.slice(2);
const statements = await findDifference();

if (name !== undefined) {
  console.log(`Wrote ${writeMigration(name, statements)}`);
} else if (statements.length > 0) {
  console.error(`The entities differ from the migrations:\n${statements.join('\n')}`);
  console.error('Run: npm run migration -- NAME && npm run generate');
  process.exitCode = 1;
}
