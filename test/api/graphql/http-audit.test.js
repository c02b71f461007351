import { auditServer } from 'graphql-http';
import { expect, it } from 'vitest';
import { usePostern } from '../../kit/postern.js';

const postern = usePostern();

it('passes every audit of GraphQL over HTTP', async () => {
  const results = await auditServer({ url: `${postern.url}/graphql` });
  const failed = results.filter(({ status }) => status !== 'ok');

  expect(results.length).toBeGreaterThan(50);
  expect(failed.map(({ name, reason }) => `${name}: ${reason}`)).toEqual([]);
});
