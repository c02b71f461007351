import { createDatabase } from '../../scripts/scratch-database.ts';
import { freePort } from '../../test/kit/free-port.js';
import { startServer } from '../kit/server-process.js';
import { buildPackage } from './build-package.js';
import { seedPostern } from './seed.js';
import { posternWork } from './work.js';

/** A seeded Postern with its production defaults. The rate limiters run, and never trip. */
export async function startPostern(
  postgres,
  size,
  { nodeOptions = [], serveOptions = [], smtpUrl } = {},
) {
  const { url: databaseUrl } = await createDatabase(postgres.url);
  const settings = {
    DATABASE_URL: databaseUrl,
    POSTERN_PUBLIC_URL: 'https://id.example.com',
    POSTERN_SECRET_KEY: 'a secret key that is only for benchmarks',
    POSTERN_BUDGETS: '*=100000000/60',
    POSTERN_ACCESS_TOKEN_TTL: '3600',
    // Production needs a mail server, even for work that sends no mail.
    SMTP_URL: smtpUrl ?? `smtp://127.0.0.1:${await freePort()}`,
  };

  const seeded = await seedPostern(settings, size);
  const server = await startServer(
    [...nodeOptions, buildPackage(), 'serve', ...serveOptions],
    () => settings,
    '/readyz',
  );
  return { ...server, ...seeded, databaseUrl, work: posternWork(seeded, size.users) };
}
