import { once } from 'node:events';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';

const HTML = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Test page</title>
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark"><link rel="icon" href="data:,">
<link rel="stylesheet" href="/page.css"><script type="module" src="/page.js"></script><main></main>`;

let built;

/** Bundles page.js with React's development build, whose warnings then fail a test. */
async function bundle() {
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    define: { 'process.env.NODE_ENV': '"development"' },
    resolve: { conditions: ['postern-source', 'browser'] },
    build: {
      write: false,
      minify: false,
      cssCodeSplit: false,
      rolldownOptions: {
        input: fileURLToPath(new URL('page.js', import.meta.url)),
        output: { entryFileNames: 'page.js', assetFileNames: 'page[extname]' },
        checks: { moduleLevelDirective: false },
      },
    },
  });
  return new Map(output.map((file) => [`/${file.fileName}`, file.code ?? file.source]));
}

/** Serves the test page at every path, on an origin of its own. */
export async function servePage() {
  built ??= bundle();
  const files = await built;

  const server = createServer(({ url }, response) => {
    const type = url.endsWith('.css') ? 'text/css' : 'text/javascript';
    response.setHeader('content-type', files.has(url) ? type : 'text/html');
    response.end(files.get(url) ?? HTML);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  return {
    origin: `http://localhost:${server.address().port}`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
