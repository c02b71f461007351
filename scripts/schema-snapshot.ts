// Writes the snapshot of the schema. With --check it fails if the schema breaks what the snapshot promises.
import { readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { CriticalityLevel, diff } from '@graphql-inspector/core';
import { buildSchema as fromText, lexicographicSortSchema, printSchema } from 'graphql';
import { buildSchema } from '../src/api/graphql/schema/build-schema.ts';

const { values } = parseArgs({
  options: {
    check: { type: 'boolean', default: false },
    snapshot: { type: 'string', default: 'schema.snapshot.graphql' },
  },
});
const current = `${printSchema(lexicographicSortSchema(buildSchema()))}\n`;

if (values.check) {
  const changes = await diff(fromText(readFileSync(values.snapshot, 'utf8')), fromText(current));
  const breaking = changes.filter(
    ({ criticality }) => criticality.level === CriticalityLevel.Breaking,
  );

  for (const { message } of breaking) console.error(`Breaks clients: ${message}`);
  if (breaking.length > 0) process.exitCode = 1;

  if (changes.length > 0) {
    console.error('The schema differs from its snapshot. To accept that, run: npm run snapshot');
  }
} else {
  writeFileSync(values.snapshot, current);
}
