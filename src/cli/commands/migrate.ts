import type { Command } from 'commander';
import { runAsOperator } from '../run-as-operator.ts';

export function addMigrateCommand(program: Command): void {
  program
    .command('migrate')
    .description('bring the database up to date, as every start does, and exit')
    .action(() =>
      // Opening the runtime applies pending migrations, so this only reports the result.
      runAsOperator(async ({ db }) => {
        const [last] = await db.query<{ name: string }>(
          'select name from migrations order by id desc limit 1',
        );
        console.log(`The database is up to date. Its last migration is ${last?.name}.`);
      }),
    );
}
