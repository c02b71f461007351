import { getIntrospectionQuery } from 'graphql';
import { Client } from 'undici';
import { expect, it, onTestFinished } from 'vitest';
import { mutation } from '../../kit/client.js';
import { ME, newEmail, newPerson, PASSWORD, SIGN_IN, SIGN_UP } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const postern = usePostern();
const times = (count, write) => Array.from({ length: count }, (_, index) => write(index)).join(' ');
const post = (body) =>
  fetch(`${postern.url}/graphql`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body,
  });

it.each([
  ['tokens', `{ me(a: [${times(4000, () => 1)}]) { id } }`],
  ['nameLength', `{ __schema { types { fields { ${'a'.repeat(250_000)}: name } } } }`],
  ['repeats', `{ ${times(51, () => 'me { id }')} }`],
  ['nesting', `{ me(a: ${'['.repeat(1000)}) { id } }`],
  ['fields', `{ me { ${times(500, () => 'id')} } }`],
  ['depth', `{ ${times(11, () => 'me {')} id ${times(11, () => '}')} }`],
  ['aliases', `{ ${times(31, (index) => `a${index}: me { id }`)} }`],
  ['mutations', `mutation { ${times(11, (index) => `a${index}: signOut { ok }`)} }`],
  [
    'cost',
    `{ ${times(20, (index) => `a${index}: sessions(first: 200) { nodes { ${times(8, () => 'id')} } }`)} }`,
  ],
  [
    'cost',
    `{ ...f0 } ${times(40, (index) => `fragment f${index} on Query { ...f${index + 1} ...f${index + 1} }`)} fragment f40 on Query { me { id } }`,
  ],
])('refuses a document over the limit on %s', async (limit, query) => {
  const { error } = await postern.api.send(query);
  expect(error).toMatchObject({ code: 'BAD_USER_INPUT', message: expect.stringContaining(limit) });
});

it.each([
  ['is well formed', ''],
  ['ends in a comment that is not UTF-8', '%23%FF'],
  ['ends in a stray percent sign', '%23%'],
  ['names the query again after a #', '#&query=1'],
])('holds a GET to the limits when its URL %s', async (_, ending) => {
  const client = new Client(postern.url);
  onTestFinished(() => client.destroy());

  const query = `{ ${times(31, (index) => `a${index}: __typename`)} }`;
  const path = `/graphql?query=${encodeURIComponent(query)}${ending}`;
  const { body } = await client.request({ method: 'GET', path });

  expect(await body.json()).toMatchObject({
    errors: [{ message: expect.stringContaining('aliases') }],
  });
});

it('lets introspection through', async () => {
  expect((await postern.api.get(getIntrospectionQuery())).queryType.name).toBe('Query');
});

it('refuses a body that is too large, or not JSON', async () => {
  for (const [body, status] of [
    [JSON.stringify({ query: ' '.repeat(300_000) }), 413],
    ['{"query":', 400],
  ]) {
    const response = await post(body);
    expect([response.status, (await response.json()).errors[0].extensions.code]).toEqual([
      status,
      'BAD_USER_INPUT',
    ]);
  }
});

it('refuses variables that nest too deeply', async () => {
  const metadata = `${'['.repeat(50_000)}${']'.repeat(50_000)}`;
  const response = await post(
    `{"query":${JSON.stringify(SIGN_UP)},"variables":{"input":{"metadata":${metadata}}}}`,
  );

  expect((await response.json()).errors[0].extensions.code).toBe('BAD_USER_INPUT');
});

it('refuses a long string, a NUL byte and a malformed id', async () => {
  const person = await newPerson(postern);
  const answers = await Promise.all([
    person.send(SIGN_IN, { input: { email: newEmail(), password: 'x'.repeat(5000) } }),
    person.send(SIGN_IN, { input: { email: newEmail(), password: 'a\0b' } }),
    person.send('{ sessions(after: "\\u0000") { nodes { id } } }'),
    person.send(mutation('revokeSession', 'RevokeSessionInput'), {
      input: { sessionId: '1 or 1=1' },
    }),
    person.with({ 'x-application-id': 'nonsense' }).send(ME),
  ]);

  expect(answers.map(({ status, error }) => [status, error.code, error.fields[0].field])).toEqual(
    ['password', 'password', 'after', 'sessionId', 'X-Application-Id'].map((field) => [
      200,
      'BAD_USER_INPUT',
      field,
    ]),
  );
});

it('does not repeat a password from variables of the wrong shape', async () => {
  const { error } = await postern.api.send(SIGN_IN, { input: { password: PASSWORD } });

  expect(error).toMatchObject({
    code: 'BAD_USER_INPUT',
    message: expect.stringContaining('email'),
  });
  expect(JSON.stringify(error)).not.toContain(PASSWORD);
});

it('hides SQL and stack traces, and logs them under the request id', async () => {
  const person = await newPerson(postern);
  await postern.sql('alter table sessions rename column user_agent to hidden');
  const failed = await postern.api.send(SIGN_IN, {
    input: { email: person.email, password: PASSWORD },
  });
  await postern.sql('alter table sessions rename column hidden to user_agent');

  expect(failed.error).toEqual({
    code: 'INTERNAL_SERVER_ERROR',
    message: 'Something went wrong in Postern.',
    requestId: failed.headers.get('x-request-id'),
  });
  expect(
    postern.logLines.some(
      (line) => line.includes(failed.error.requestId) && line.includes('user_agent'),
    ),
  ).toBe(true);
});
