import { join } from 'node:path';
import { createClient } from '../client.js';
import { freePort } from '../free-port.js';
import { launch, root, temporaryFolder } from './processes.js';

const checkoutCommand = [process.execPath, join(root, 'bin', 'postern.js')];

/** The `postern` command in a new private folder, with a free port and otherwise the defaults. */
export async function newInstallation(settings = {}, command = checkoutCommand) {
  const folder = temporaryFolder();
  const port = await freePort();
  const url = `http://localhost:${port}`;
  const [program, ...leading] = command;

  // The embedded database is of the same PostgreSQL as the rest of the run.
  const { POSTERN_POSTGRES_BIN } = process.env;
  const defaults = { PORT: String(port), POSTERN_DATABASE_TIMEOUT: '60', POSTERN_POSTGRES_BIN };

  const start = (parameters, more) =>
    launch(program, [...leading, ...parameters], {
      cwd: folder,
      env: { ...defaults, ...settings, ...more },
    });

  return {
    folder,
    dataDir: join(folder, '.postern'),
    port,
    url,
    api: createClient(url),

    /** Runs a command to its end, and gives `{ status, stdout, stderr }`. */
    run: (parameters, more) => start(parameters, more).ended,

    async serve(more, options = []) {
      const server = start(['serve', ...options], more);
      await server.waitFor(/Postern is ready/);
      return server;
    },

    async publishedKids() {
      const { keys } = await (await fetch(`${url}/.well-known/jwks.json`)).json();
      return keys.map((key) => key.kid);
    },
  };
}
