import { buildClientSchema, getIntrospectionQuery, parse, validate } from 'graphql';
import { expect, test } from 'vitest';
import { exampleTabs } from '../../../src/api/graphql/graphiql/example-tabs.ts';
import { usePostern } from '../../kit/postern.js';

const postern = usePostern();
const open = (headers, query = '') =>
  fetch(`${postern.url}/graphql${query}`, { headers: { accept: 'text/html', ...headers } });

test('a browser gets GraphiQL, compressed if it can, and only once', async () => {
  const compressed = await open();
  const plain = await open({ 'accept-encoding': 'identity' });
  const page = await plain.text();

  expect(compressed.headers.get('content-encoding')).toBe('gzip');
  expect(plain.headers.get('content-encoding')).toBeNull();
  expect(page.includes('mutation SignUp')).toBe(true);
  expect((await compressed.text()) === page).toBe(true);
  expect((await open({ 'if-none-match': plain.headers.get('etag') })).status).toBe(304);
});

test('a query sent by GET is still answered', async () => {
  const headers = { accept: 'text/html, */*', 'apollo-require-preflight': 'yes' };

  expect(await (await open(headers, '?query={me{id}}')).json()).toEqual({ data: { me: null } });
});

test('the examples fit the schema, which tools can read in full', async () => {
  const query = getIntrospectionQuery({ inputValueDeprecation: true, schemaDescription: true });
  const { data, errors } = await postern.api.send(query);
  expect(errors).toBeUndefined();

  const schema = buildClientSchema(data);
  for (const tab of exampleTabs(null)) expect(validate(schema, parse(tab.query))).toEqual([]);
});
