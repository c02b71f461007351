import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { z } from 'zod';
import { exampleTabs } from './example-tabs.ts';

// These two rules keep the tabs clickable. Without them, a pressed tab jumps aside as if it were
// being dragged, and the editor's closed search box covers the tabs.
const TAB_FIXES = `<style>
.graphiql-tab { transform: none !important }
.find-widget:not(.visible) { visibility: hidden }
</style>`;

const builtSchema = z.object({
  gzipped: z.base64().transform((encoded) => Buffer.from(encoded, 'base64')),
  scriptHash: z.string(),
});

export type BuiltGraphiql = z.output<typeof builtSchema>;

/**
 * Builds the GraphiQL page in a short-lived child process that runs this file. The package is one
 * large module with the editor, its fonts and its workers, and that memory would not be freed if
 * the server or a worker thread loaded it. The server keeps only the compressed page.
 */
export async function buildGraphiql(inboxUrl: string | null): Promise<BuiltGraphiql> {
  const { stdout } = await promisify(execFile)(
    process.execPath,
    [import.meta.filename, inboxUrl ?? ''],
    { maxBuffer: 16 * 1024 * 1024, timeout: 60_000 },
  );

  return builtSchema.parse(JSON.parse(stdout));
}

async function render(inboxUrl: string | null): Promise<z.input<typeof builtSchema>> {
  const { renderGraphiQL } = await import('@graphql-yoga/render-graphiql');

  const options = {
    title: 'Postern',
    logo: '',
    favicon: 'data:,',
    defaultTabs: exampleTabs(inboxUrl),
    // The examples use bearer tokens. A session cookie sent beside them would need its CSRF token.
    credentials: 'omit' as const,
    // Keep access tokens out of local storage, and typed passwords out of the page's URL.
    shouldPersistHeaders: false,
    onEditQuery: null,
  };
  const page = renderGraphiQL(options).replace('</head>', `${TAB_FIXES}</head>`);

  const scriptStart = page.indexOf('<script>') + '<script>'.length;
  const script = page.slice(scriptStart, page.lastIndexOf('</script>'));

  return {
    gzipped: gzipSync(page).toString('base64'),
    scriptHash: createHash('sha256').update(script).digest('base64'),
  };
}

if (import.meta.main) process.stdout.write(JSON.stringify(await render(process.argv[2] || null)));
