// Reads dependency-cruiser's JSON from standard input, and fails if the entries of any one folder
// import each other in a circle. Its own rule on folders misses a cycle that runs through subfolders.
import { json } from 'node:stream/consumers';
import { z } from 'zod';

const report = z.object({
  modules: z.array(
    z.object({ source: z.string(), dependencies: z.array(z.object({ resolved: z.string() })) }),
  ),
});

/** For each file or folder, the entries beside it that it imports, each with one such import. */
type Graph = Map<string, Map<string, string>>;

/** An import of `a/c/y.ts` by `a/b/x.ts` makes the folder `a/b` depend on the folder `a/c`. */
function addImport(graph: Graph, source: string, target: string): void {
  const [from, to] = [source.split('/'), target.split('/')];
  const depth = from.findIndex((name, index) => name !== to[index]) + 1;
  if (depth <= 1) return;

  const importer = from.slice(0, depth).join('/');
  const imported = graph.get(importer) ?? new Map<string, string>();
  graph.set(importer, imported.set(to.slice(0, depth).join('/'), `${source} imports ${target}`));
}

/** Each cycle as the imports that make it. */
function findCycles(graph: Graph): string[][] {
  const cycles: string[][] = [];
  const finished = new Set<string>();

  function visit(entry: string, path: string[], imports: string[]): void {
    if (path.includes(entry)) cycles.push(imports.slice(path.indexOf(entry)));
    if (path.includes(entry) || finished.has(entry)) return;

    for (const [next, example] of graph.get(entry) ?? []) {
      visit(next, [...path, entry], [...imports, example]);
    }
    finished.add(entry);
  }

  for (const entry of graph.keys()) visit(entry, [], []);
  return cycles;
}

const graph: Graph = new Map();
for (const { source, dependencies } of report.parse(await json(process.stdin)).modules) {
  for (const { resolved } of dependencies) addImport(graph, source, resolved);
}

for (const cycle of findCycles(graph)) {
  console.error(`Folders depend on each other:\n  ${cycle.join('\n  ')}\n`);
  process.exitCode = 1;
}
