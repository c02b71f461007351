import { beforeAll, describe, expect, test } from 'vitest';
import { treeOf } from './harness/install-release.js';
import { today } from './harness/tree.js';
import { releases } from './releases.js';
import { lostOffers, newDemands, offerKinds, schemaBreaks } from './surface/compare.js';
import { editedCopy, findings } from './surface/edited-copy.js';
import { readSurface } from './surface/read-surface.js';

const surfaces = new Map();
let current;

beforeAll(async () => {
  for (const release of releases)
    surfaces.set(release, await readSurface(release, treeOf(release)));
  current = await readSurface(releases[0], today);
});

describe.each(releases)("today's code, compared with $version", (release) => {
  test.for(offerKinds)('keeps its %s', (kind) => {
    const lost = lostOffers(surfaces.get(release), current, kind);
    expect(
      lost,
      `Release ${release.version} has ${lost.join('; ')}. Today's code does not`,
    ).toEqual([]);
  });

  test('demands nothing more of its commands', () => {
    const added = newDemands(surfaces.get(release), current);
    expect(added, `Unlike in release ${release.version}, ${added.join('; ')}`).toEqual([]);
  });

  test('has no breaking change to its schema', async () => {
    const breaks = await schemaBreaks(surfaces.get(release), current);
    expect(breaks, `Breaks clients of ${release.version}: ${breaks.join('; ')}`).toEqual([]);
  });
});

// These prove that each check above can fail, and that it fails on nothing else.
describe('a copy of the first release, with removals, additions and a moved file', () => {
  let released;
  let edited;

  beforeAll(async () => {
    released = surfaces.get(releases[0]);
    using copy = editedCopy(releases[0]);
    edited = await readSurface(releases[0], copy.path);
  });

  test.for(offerKinds)('is told which %s it lost', (kind) => {
    expect(lostOffers(released, edited, kind).sort()).toEqual(findings[kind].toSorted());
  });

  test('is told what its commands newly demand', () => {
    expect(newDemands(released, edited).sort()).toEqual(findings.demands);
  });

  test('is told how it breaks the schema', async () => {
    expect((await schemaBreaks(released, edited)).sort()).toEqual(findings.schema);
  });
});
