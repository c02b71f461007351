import { globSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root, temporaryFolder } from '../../kit/programs/processes.js';
import { typeProblems } from '../../kit/programs/type-check.js';

const PAGES = [
  'docs/admin-client.md',
  'docs/claims.md',
  'docs/frontends.md',
  'docs/guides/billing.md',
  'docs/guides/mcp-server.md',
  'docs/subgraphs.md',
  'docs/testing.md',
  'packages/client/README.md',
  'packages/testing/README.md',
  'packages/verify/README.md',
];
const FROM_SOURCE = ['--customConditions', 'postern-source', '--allowImportingTsExtensions'];

const read = (path) => readFileSync(join(root, path), 'utf8');

test("each guide's samples, read as one module, pass the type checker", async () => {
  const folder = temporaryFolder();
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction');

  const files = PAGES.map((page) => {
    const samples = [...read(page).matchAll(/^```ts\n(.*?)^```/gms)].map(([, code]) => code);
    expect(samples, page).not.toEqual([]);

    const file = `${page.replaceAll('/', '-')}.mts`;
    writeFileSync(join(folder, file), samples.join('\n'));
    return file;
  });

  const options = [...FROM_SOURCE, '--skipLibCheck', '--types', 'node'];
  expect(await typeProblems(folder, [...options, ...files])).toBe('');
});

test('each sample of the React guides passes the type checker', async () => {
  const folder = temporaryFolder();
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction');

  const guides = [
    ...globSync('docs/react*.md', { cwd: root }),
    'docs/guides/billing.md',
    'packages/react/README.md',
  ]
    .map(read)
    .join('');
  const files = [...guides.matchAll(/^```tsx\n(.*?)^```/gms)].map(([, code], index) => {
    writeFileSync(join(folder, `sample-${index}.tsx`), code);
    return `sample-${index}.tsx`;
  });
  expect(files).not.toEqual([]);
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');

  const options = [
    ...FROM_SOURCE,
    '--skipLibCheck',
    '--types',
    'vite/client',
    '--jsx',
    'react-jsx',
  ];
  expect(await typeProblems(folder, [...options, ...files])).toBe('');
});

test('the guide shows the very settings that Hive Gateway is tested with', () => {
  expect(read('docs/subgraphs.md')).toContain(read('examples/hive-gateway/gateway.config.ts'));
});
