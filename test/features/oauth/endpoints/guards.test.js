import { beforeAll, describe, expect, it } from 'vitest';
import { endpointPaths } from '../../../../src/core/oauth/endpoints.ts';
import { usePostern } from '../../../kit/postern.js';
import { entrances, newWorld, send } from './entrances.js';

const postern = usePostern();
let world, limited;

beforeAll(async () => {
  world = await newWorld(postern);
  const budgets = new Set(Object.values(entrances).map(({ budget }) => `${budget}=1/3600`));
  limited = await postern.replica({
    POSTERN_RATE_LIMITS: 'on',
    POSTERN_BUDGETS: [...budgets].join(),
    POSTERN_TRUSTED_PROXIES: '127.0.0.1,::1',
  });
});

/** The answer of `work`, with the events that it left. Only the first few refusals leave one. */
async function withEvents(work) {
  await postern.sql('delete from throttles');
  const before = (await postern.sql('select id from events')).map(({ id }) => id);
  const answer = await work();

  const events = await postern.sql('select type, data from events where id <> all($1)', [before]);
  return { ...answer, events, types: events.map(({ type }) => type) };
}

it('has a row for every endpoint', () => {
  const paths = Object.values(entrances).map(({ path }) => path);
  expect(paths).toEqual(expect.arrayContaining(Object.values(endpointPaths)));
});

describe.each(Object.entries(entrances))('%s', (name, entrance) => {
  const { event, granted, bad, budget } = entrance;
  let fields;

  beforeAll(async () => {
    fields = await entrance.fields(world);
  });

  it('has a size limit', async () => {
    const padding = 'a'.repeat(entrance.as === 'query' ? 20_000 : entrance.wrap ? 270_000 : 40_000);
    const wrap = (given) => ({ ...(entrance.wrap?.(given) ?? given), padding });
    const { status } = await send(world, { ...entrance, wrap }, { ...fields, padding });

    const isPage = entrance.path === endpointPaths.authorization && entrance.as === 'form';
    expect(status).toBe(entrance.as === 'query' ? 431 : isPage ? 400 : 413);
  });

  it('records a refusal, and any access that it gives', async () => {
    const refused = await withEvents(() => send(world, entrance, { ...fields, ...bad }));
    expect(refused.types).toEqual([event]);

    const served = await withEvents(async () =>
      send(world, entrance, await entrance.fields(world)),
    );
    expect(served.status).toBeLessThan(400);
    expect(served.types).not.toContain(event);
    if (granted) expect(served.types).toContain(granted);
  });

  it(`has the budget ${budget}, and records that it is spent`, async () => {
    const address = `192.0.2.${Object.keys(entrances).indexOf(name)}`;
    const how = { server: limited, headers: { 'x-forwarded-for': address } };
    const good = await entrance.fields(world);
    await send(world, entrance, good, how);

    const { headers, events } = await withEvents(() => send(world, entrance, good, how));
    expect(Number(headers.get('retry-after'))).toBeGreaterThan(0);
    expect(events).toMatchObject([{ type: event }]);
    expect(Object.values(events[0].data)).toContain('rate_limited');
  });
});
