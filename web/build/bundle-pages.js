import { fileURLToPath } from 'node:url';
import { build } from 'vite';

/** React DOM alone would take two thirds of the 100 kB that /login may load. */
const preact = {
  'react-dom/client': 'preact/compat/client',
  'react-dom': 'preact/compat',
  'react/jsx-runtime': 'preact/compat/jsx-runtime',
  react: 'preact/compat',
};

async function bundle(page, alias) {
  const { output } = await build({
    root: fileURLToPath(new URL('..', import.meta.url)),
    configFile: false,
    envDir: false,
    logLevel: 'error',
    // Files name each other by relative URLs, so they work under any path prefix.
    base: './',
    resolve: { alias, conditions: ['postern-source', 'module', 'browser', 'production'] },
    build: {
      write: false,
      assetsDir: '',
      cssCodeSplit: false,
      // Lowering `light-dark()` would break the colours that the provider sets.
      cssTarget: ['chrome123', 'firefox120', 'safari17.5'],
      modulePreload: false,
      rolldownOptions: {
        input: { [page]: fileURLToPath(new URL(`../src/${page}/main.tsx`, import.meta.url)) },
      },
    },
  });

  const files = Object.fromEntries(output.map((file) => [file.fileName, file.code ?? file.source]));
  const names = Object.keys(files);
  const script = output.find(({ isEntry }) => isEntry).fileName;
  return {
    files,
    page: { script, style: names.find((name) => name.endsWith('.css')), files: names },
  };
}

/** Gives the files of each page by name, and the content of every file. */
export async function bundlePages() {
  // Vite would follow the NODE_ENV of a test run or of a developer's shell.
  process.env.NODE_ENV = 'production';

  const [login, account] = [await bundle('login', preact), await bundle('account', {})];
  return {
    pages: { login: login.page, account: account.page },
    files: { ...login.files, ...account.files },
  };
}
