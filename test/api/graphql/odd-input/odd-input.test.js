// Starts from the valid call in each row of the authorization matrix, and makes one value odd.
// For a longer search: ODD_INPUT_RUNS=200 ODD_INPUT_SEED=7 npm test -- odd-input
import { crc32 } from 'node:zlib';
import * as fc from 'fast-check';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { OutboundError } from '../../../../src/platform/outbound/outbound-error.ts';
import { providerSettings } from '../../../kit/areas/oauth.js';
import { startDnsServer } from '../../../kit/peers/sso/dns-server.js';
import { launchPostern } from '../../../kit/postern.js';
import { fieldOf, operationOf, rowNames } from '../authorization/operations.js';
import { areas } from '../authorization/read-rows.js';
import { newSnapshot, stoppedClock } from '../authorization/snapshots.js';
import { buildWorld } from '../authorization/world.js';
import { oddFields } from './odd-values.js';

const RUNS_FOR_EACH_FIELD = Number(process.env.ODD_INPUT_RUNS ?? 4);
const SEED = Number(process.env.ODD_INPUT_SEED ?? 1);

const rows = Object.fromEntries(areas.flatMap(([, entries]) => entries));
const names = rowNames.filter((name) => fieldOf(name)?.args.length > 0);

let dns;
let postern;
let world;
let start;
let prepared;

/** Another kind of provider brings its own issuer, which is on the internet. */
function keepToLoopback({ outbound }) {
  const { fetch } = outbound;

  vi.spyOn(outbound, 'fetch').mockImplementation(async (url, request) => {
    if (new URL(url).hostname === '127.0.0.1') return fetch(url, request);
    throw new OutboundError('UNREACHABLE', 'The host could not be reached.');
  });
}

beforeAll(async () => {
  dns = await startDnsServer();
  const settings = { ...providerSettings, POSTERN_DNS_SERVERS: dns.address };
  postern = { ...(await launchPostern(settings, stoppedClock())), dns };
  keepToLoopback(postern.runtime);

  world = await buildWorld(postern);
  start = await newSnapshot(postern, 'start');
  prepared = await newSnapshot(postern, 'prepared');
  await start.take();
});
afterAll(() => Promise.all([postern?.close(), dns?.stop()]));

/** Of the wrong kind, of another organization, of another directory, and of the caller. */
function knownIds(caller) {
  const { org, target, sibling, otherOwner, otherDirectory } = world;
  const ids = [org.id, target.id, sibling.id, otherOwner.claims.org, otherDirectory.id, caller.id];
  return ids.filter(Boolean);
}

it.each(names)('%s meets odd input with no internal error', { timeout: 600_000 }, async (name) => {
  const row = rows[name];
  await start.restore();

  const callerName = row.allow.find((allowed) => !(allowed in (row.except ?? {})));
  const caller = (await row.validCaller?.(world)) ?? world.callers[callerName];
  const given = row.input ?? row.args ?? {};
  const value = typeof given === 'function' ? await given(world, caller) : given;
  const valid = row.input ? { input: value } : value;
  const parent = await row.parent?.(world);
  await prepared.take();

  async function call(args) {
    postern.logLines.length = 0;
    const { errors = [] } = await caller.send(operationOf(name, args, parent).document, args);
    const codes = errors.map(({ extensions }) => extensions.code);

    const causes = postern.logLines.map((line) => JSON.parse(line).err).filter(Boolean);
    expect(codes, JSON.stringify({ args, causes })).not.toContain('INTERNAL_SERVER_ERROR');

    if (codes[0] !== 'BAD_USER_INPUT') await prepared.restore();
    return codes;
  }

  // Each field gets other values than its neighbors, and the same ones in every run.
  let seed = SEED + crc32(name);
  for (const { arbitrary, examples, put } of oddFields(
    fieldOf(name).args,
    valid,
    knownIds(caller),
  )) {
    const property = fc.asyncProperty(arbitrary, async (odd) => void (await call(put(odd))));
    await fc.assert(property, {
      seed: seed++,
      examples: examples.map((example) => [example]),
      numRuns: examples.length + RUNS_FOR_EACH_FIELD,
      unbiased: true,
      endOnFailure: true,
    });
  }

  expect(await call(valid), 'the valid call, which shows that the resolver was reached').toEqual(
    [],
  );
});
