import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { runnerImport } from 'vite';
import { load, packagesOf, readManifest } from '../harness/tree.js';

const { API, JsxEmit, SymbolFlags } = load('typescript/sync');

const SOURCE = 'postern-source';
const COMPILER_OPTIONS = {
  strict: true,
  noEmit: true,
  allowImportingTsExtensions: true,
  customConditions: [SOURCE],
  jsx: JsxEmit.Preserve,
  types: [],
};

/** The properties of an object type, or the texts in a union such as that of the error codes. */
function membersOf(checker, symbol) {
  const type = checker.getDeclaredTypeOfSymbol(symbol);
  if (type.isUnionType()) return type.getTypes().flatMap(({ value }) => value ?? []);

  return checker.getPropertiesOfType(type).map(({ name }) => name);
}

function readTypes(compiler, entry, file) {
  const program = compiler.createProgram([file], COMPILER_OPTIONS);
  const { checker } = program.getProject();
  const exported = checker.getExportsOfModule(
    checker.getSymbolAtLocation(program.getSourceFile(file)),
  );

  return exported.flatMap((one) => {
    const symbol = one.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(one) : one;
    if (!(symbol.flags & SymbolFlags.Type)) return [];

    const name = `type ${one.name} of ${entry}`;
    return [name, ...membersOf(checker, symbol).map((member) => `member ${member} of ${name}`)];
  });
}

/** Next.js is an optional peer, which the names of the exports do not depend on. */
const withoutNext = {
  name: 'without-next',
  enforce: 'pre',
  resolveId: (id) => (id.startsWith('next/') ? `\0${id}` : null),
  load: (id) => (id.startsWith('\0next/') ? 'export {}' : null),
};

/** Node cannot load JSX, so Vite loads the source. */
async function readValues(entry, file) {
  const resolve = { conditions: [SOURCE, 'node'], noExternal: [/^@postern\//, 'next'] };
  const { module } = await runnerImport(file, {
    plugins: [withoutNext],
    environments: { inline: { resolve } },
  });

  return Object.keys(module).map((name) => `export ${name} of ${entry}`);
}

async function readEntryPoint(compiler, folder, entry, target) {
  const { [SOURCE]: source, ...published } = typeof target === 'string' ? { target } : target;
  if (Object.keys(published).length === 0) return [];
  if (!source?.endsWith('.ts')) return [`entry point ${entry}`];

  const file = join(folder, source);
  return [
    `entry point ${entry}`,
    ...(await readValues(entry, file)),
    ...readTypes(compiler, entry, file),
  ];
}

/** What can be imported from each package, at run time and as a type, and the installed programs. */
export async function readExports(tree) {
  const programs = Object.entries(readManifest(tree).bin ?? {})
    .filter(([, file]) => existsSync(join(tree, file)))
    .map(([name]) => `bin ${name}`);

  const compiler = new API({ cwd: tree });
  try {
    const importable = packagesOf(tree).flatMap(({ folder, manifest }) =>
      Object.entries(manifest.exports).map(([path, target]) =>
        readEntryPoint(compiler, folder, manifest.name + path.slice(1), target),
      ),
    );
    return [...programs, ...(await Promise.all(importable)).flat()];
  } finally {
    compiler.close();
  }
}
