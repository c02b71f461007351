// npm run bench -- [NAME...]
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Argument, program } from 'commander';
import { printMachine } from './kit/report.js';

function installBetterAuth() {
  if (existsSync(join(import.meta.dirname, 'node_modules/better-auth'))) return;

  execFileSync('npm', ['ci', '--no-audit', '--no-fund'], {
    cwd: import.meta.dirname,
    stdio: ['ignore', process.stderr, process.stderr],
  });
}

const benchmarks = {
  bulk: async () => (await import('./bulk.js')).benchmarkBulk(),
  async compare(options) {
    installBetterAuth();
    await (await import('./compare.js')).benchmarkBetterAuth(options);
  },
  hostile: async (options) => (await import('./hostile/hostile.js')).benchmarkHostile(options),
  import: async (options) => (await import('./import.js')).benchmarkImport(options),
  mail: async () => (await import('./mail.js')).benchmarkMail(),
  profile: async (options) => (await import('./profile.js')).benchmarkProfile(options),
  scale: async (options) => (await import('./scale.js')).benchmarkScale(options),
  soak: async (options) => (await import('./soak.js')).benchmarkSoak(options),
  verify: async (options) => (await import('./verify.js')).benchmarkVerify(options),
  workers: async (options) => (await import('./workers.js')).benchmarkWorkers(options),
};

await program
  .name('npm run bench --')
  .addArgument(
    new Argument('[names...]', 'what to measure')
      .choices(Object.keys(benchmarks))
      .default(['compare', 'verify']),
  )
  .option('--users <count>', 'users in the database; at least 1,000', Number, 100_000)
  .option('--seconds <count>', 'length of a round', Number, 5)
  .option('--rounds <count>', 'rounds of each kind of work', Number, 3)
  .option('--only <text>', 'the costly requests whose names have this text')
  .option('--minutes <count>', 'length of the soak', Number, 10)
  .action(async (names, options) => {
    printMachine();
    for (const name of names) await benchmarks[name](options);
  })
  .parseAsync();
