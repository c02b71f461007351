/** The TypeScript of a migration that runs `statements`. */
export function migrationSource(stamp: string, statements: string[]): string {
  const steps = statements.map((sql) => {
    const escaped = sql.replace(/\\|`|\$\{/g, '\\$&');
    return `    this.addSql(\`${escaped}\`);\n`;
  });

  return `import { Migration } from '@mikro-orm/migrations';

export class Migration${stamp} extends Migration {
  override up(): void {
${steps.join('')}  }
}
`;
}
