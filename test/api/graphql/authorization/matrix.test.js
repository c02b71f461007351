// Calls every field as every kind of caller. A file in rows/ exports, for each field of an area:
//
//   allow    The callers who must succeed, from callers.js. All others must be refused.
//   input    The mutation's `input`, or `args` for all arguments (for an entity: `{ id }`). Either
//            is a value, or a function `(world) => value` that may first set things up. A function
//            `(world, caller) => value` runs for each allowed caller, and the refused ones are sent
//            what it made for the first.
//   stepUp   True if a person who authenticated long ago must get STEP_UP_REQUIRED.
//   validCaller  Makes a caller who passes, for the tests that need one, if none in `allow` does.
//   except   Other outcomes by caller: an error code, or null for an answer of null.
//   records  The type of event that its refusals leave, if any.
//   parent   For `Type.field`: a function of the world that gives the root field to reach it by,
//            or the list of fields that lead to it.
//
// The database and the clock go back to the start after each call, so a row may destroy anything.
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { operations as adminMethods } from '../../../../packages/client/src/generated/admin/operations.ts';
import { providerSettings } from '../../../kit/areas/oauth.js';
import { startDnsServer } from '../../../kit/peers/sso/dns-server.js';
import { launchPostern } from '../../../kit/postern.js';
import { everyone, strangers, users } from './callers.js';
import { isMutation, operationOf, rowNames, scopeOf } from './operations.js';
import { areas } from './read-rows.js';
import { newSnapshot, stoppedClock } from './snapshots.js';
import { buildWorld } from './world.js';

let dns;
let postern;
let world;
let start;
let prepared;
let firstEventIds;

beforeAll(async () => {
  dns = await startDnsServer();
  const settings = { ...providerSettings, POSTERN_DNS_SERVERS: dns.address };
  postern = { ...(await launchPostern(settings, stoppedClock())), dns };
  world = await buildWorld(postern);
  start = await newSnapshot(postern, 'start');
  prepared = await newSnapshot(postern, 'prepared');
  await start.take();
  firstEventIds = (await postern.sql('select id from events')).map(({ id }) => id);
});
afterAll(() => Promise.all([postern?.close(), dns?.stop()]));

const argumentsOf = (row) => row.input ?? row.args ?? {};

async function prepare(name, row, callerName) {
  await start.restore();
  // Snapshots leave events alone, and those of an earlier row would show in a caller's history.
  await postern.sql('delete from events where id <> all($1)', [firstEventIds]);
  const given = argumentsOf(row);
  const value = typeof given === 'function' ? await given(world, world.callers[callerName]) : given;
  const args = row.input ? { input: value } : value;

  const parent = await row.parent?.(world);

  await prepared.take();
  return { args, ...operationOf(name, args, parent) };
}

/** An outsider learns no id of ours, unless they sent it or hold a token that was mailed to them. */
function leaks(callerName, args, data) {
  const local = [world.org.id, world.target.id];
  const ours = { otherOwner: [world.org.id], otherDirectory: local, otherDirectoryKey: local };
  const [sent, answer] = [args, data ?? null].map((value) => JSON.stringify(value));

  return (
    !(args.input ?? args).token &&
    ours[callerName]?.some((id) => answer.includes(id) && !sent.includes(id))
  );
}

/** An outcome is `ok`, null or an error code. */
async function expectOutcome(callerName, { document, args, path }, expected) {
  const { data, error } = await world.callers[callerName].send(document, args);
  const value = path.reduce((parent, key) => parent?.[key], data);
  const outcome = error?.code ?? (value == null ? null : 'ok');

  expect(expected, `${callerName} got ${outcome} (${error?.message})`).toContain(outcome);
  expect(leaks(callerName, args, data), `a leak to ${callerName}`).toBeFalsy();
}

/** A refused guess is counted, and may use up what it was aimed at. */
const COUNTERS = ['throttles', 'sent_codes', 'challenges'];

const countEvents = async (exceptType = '') =>
  (await postern.sql('select count(*) from events where type <> $1', [exceptType]))[0].count;

async function checkRefused(row, callerNames, operation) {
  const before = await countEvents(row.records);

  for (const name of callerNames) {
    const usual = strangers.includes(name) ? ['UNAUTHENTICATED'] : ['FORBIDDEN', 'NOT_FOUND'];
    const expected = name in (row.except ?? {}) ? [row.except[name]] : usual;
    await expectOutcome(name, operation, expected);
  }

  expect(await countEvents(row.records), 'events after the refusals').toBe(before);
  const changed = (await prepared.restore()).filter((table) => !COUNTERS.includes(table));
  expect(changed, 'tables that a refusal changed').toEqual([]);
}

/** What an admin key may do, it may do only with the scope, in its directory, and not to staff. */
async function checkLimitsOfKeys(name, row, operation) {
  const scope = scopeOf(name);
  if (!scope) return;

  // A key of another directory gets what a superadmin of that directory gets.
  const lacking = `keyWithout ${scope}`;
  const except = { [lacking]: 'FORBIDDEN' };
  if ('otherDirectory' in (row.except ?? {})) except.otherDirectoryKey = row.except.otherDirectory;

  const actsAtHome = row.allow.includes('otherDirectory');
  const refused = actsAtHome ? [lacking] : [lacking, 'otherDirectoryKey'];
  await checkRefused({ ...row, except }, refused, operation);
  if (actsAtHome && !isMutation(name))
    await expectOutcome('otherDirectoryKey', operation, ['ok', null]);

  if (scope === 'users.write' && (operation.args.input.userId || operation.args.input.deviceId)) {
    await postern.sql('update users set superadmin = true');
    const { error } = await world.adminKey.send(operation.document, operation.args);
    expect(error?.reason, 'a change to a staff account').toBe('STAFF_ACCOUNT');
    await prepared.restore();
  }
}

/** The method of @postern/client/admin selects nothing that needs a second scope. */
async function checkAdminMethod(name, { args }) {
  const method = adminMethods[name];
  if (!method) return;

  const key = world.callers[`keyWith ${scopeOf(name)}`] ?? world.adminKey;
  const { error } = await key.send(method.document, args);
  expect(error, 'the admin client’s method').toBeUndefined();
  if (isMutation(name)) await prepared.restore();
}

async function checkAllowed(row, name, operation) {
  const shiftAuthTime = (days) =>
    postern.sql(`update sessions set auth_time = auth_time + $1 * interval '1 day'`, [days]);
  await shiftAuthTime(-1);

  if (row.stepUp && users.includes(name)) {
    await expectOutcome(name, operation, ['STEP_UP_REQUIRED']);
    await shiftAuthTime(1);
  }
  const expected = name in (row.except ?? {}) ? row.except[name] : 'ok';
  await expectOutcome(name, operation, [expected]);
}

it('has one row for every root field, entity and guarded field', () => {
  const names = areas.flatMap(([, rows]) => rows.map(([name]) => name));

  expect(
    rowNames.filter((name) => !names.includes(name)),
    'fields without a row',
  ).toEqual([]);
  expect(names.toSorted()).toEqual(rowNames.toSorted());
});

const REMOVAL =
  /^(cancel|delete|disable|distrust|leave|reject|remove|resetUser|revoke|signOut|suspend|unlink)/;
/** The repeats that stay errors, mostly because the row ends its caller's session. */
const REFUSED_REPEATS = {
  signOutEverywhere: 'UNAUTHENTICATED',
  deleteMyAccount: 'UNAUTHENTICATED',
  revokeSession: 'UNAUTHENTICATED',
  leaveOrganization: 'FORBIDDEN',
};

const removals = areas.flatMap(([, rows]) => rows).filter(([name]) => REMOVAL.test(name));

it.each(removals)('%s is safe to repeat, and tells others nothing new', async (name, row) => {
  // An API key may be the very thing that is revoked, and an anonymous caller has nothing to end.
  const caller = row.allow.find((one) => users.includes(one));
  const operation = await prepare(name, row, caller);
  const repeated = REFUSED_REPEATS[name] ?? 'ok';
  await expectOutcome(caller, operation, ['ok']);

  const before = await countEvents();
  await expectOutcome(caller, operation, [repeated]);
  expect(await countEvents(), 'events after the repeat').toBe(before);

  for (const other of ['otherOwner', 'otherDirectory'].filter((one) => !row.allow.includes(one))) {
    await expectOutcome(other, operation, ['FORBIDDEN', 'NOT_FOUND']);
  }
});

describe.each(areas)('%s', (_, rows) => {
  it.each(rows)('%s', async (name, row) => {
    const [first] = row.allow;
    const forEachCaller = typeof argumentsOf(row) === 'function' && argumentsOf(row).length > 1;
    let operation = await prepare(name, row, first);

    const refused = everyone.filter((callerName) => !row.allow.includes(callerName));
    await checkRefused(row, refused, operation);
    if (row.allow.includes('adminKey')) {
      await checkLimitsOfKeys(name, row, operation);
      await checkAdminMethod(name, operation);
    }

    for (const callerName of row.allow) {
      if (callerName !== first && forEachCaller) operation = await prepare(name, row, callerName);
      else if (callerName !== first && (isMutation(name) || row.stepUp)) await prepared.restore();

      await checkAllowed(row, callerName, operation);
    }
  });
});
