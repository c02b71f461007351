import { setTimeout as sleep } from 'node:timers/promises';
import { startPostern } from '@postern/testing';
import { decodeJwt } from 'jose';
import { z } from 'zod';
import { startGateway } from './gateway.ts';
import { startPostsSubgraph } from './posts-subgraph.ts';

const EMAIL = 'dana@example.com';
const CREDENTIALS = `{ email: "${EMAIL}", password: "a long walk by the harbour" }`;
const TIME_LIMIT_MILLISECONDS = 300_000;

const refusal = z.object({ message: z.string(), extensions: z.object({ code: z.string() }) });
const answer = z.object({ data: z.unknown().optional(), errors: z.array(refusal).optional() });
const signedIn = z.object({ signInWithPassword: z.object({ accessToken: z.string() }) });

// A signal aborts the current step instead of ending the process, so that the cleanup still runs.
const interruption = new AbortController();
for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(name, () => interruption.abort());
process.stdout.on('error', () => interruption.abort());

const signal = AbortSignal.any([interruption.signal, AbortSignal.timeout(TIME_LIMIT_MILLISECONDS)]);

async function ask(url: string, query: string, accessToken?: string) {
  console.log(`   > ${query}`);

  const response = await fetch(url, {
    method: 'POST',
    headers: {
      'content-type': 'application/json',
      ...(accessToken && { authorization: `Bearer ${accessToken}` }),
    },
    body: JSON.stringify({ query }),
    signal,
  });
  return answer.parse(await response.json());
}

async function send(url: string, query: string, accessToken?: string): Promise<unknown> {
  const { data, errors } = await ask(url, query, accessToken);
  if (errors) throw new Error(JSON.stringify(errors));

  console.log(`   < ${JSON.stringify(data).replace(/(eyJ[\w-]{12})[\w.-]+/, '$1…')}`);
  return data;
}

async function demonstrate(): Promise<void> {
  await using running = new AsyncDisposableStack();

  console.log('1. Start Postern, a posts subgraph, and a gateway that composes the two');
  const postern = await startPostern({
    signal,
    settings: { POSTERN_TRUSTED_PROXIES: '127.0.0.1' },
  });
  running.defer(postern.stop);

  const { serviceKey } = postern;
  const posts = await startPostsSubgraph({
    issuer: postern.url,
    audience: 'postern',
    serviceKey,
    // The gateway starts in this process, and can block it for longer than the verifier's default
    // timeout of three seconds.
    fetch: (url, init) => fetch(url, { ...init, signal: AbortSignal.timeout(30_000) }),
  });
  running.defer(posts.stop);

  const gateway = await startGateway({ postern: `${postern.url}/graphql`, posts: posts.url });
  running.defer(gateway.stop);

  console.log(`   Postern  ${postern.url}/graphql`);
  console.log(`   Posts    ${posts.url}`);
  console.log(`   Gateway  ${gateway.url}  (every request below goes here)`);

  console.log('\n2. Sign up');
  await send(gateway.url, `mutation { signUp(input: ${CREDENTIALS}) { __typename } }`);

  console.log('\n3. Verify the address, with the token of the mailed link');
  const { link } = await postern.inbox.take(EMAIL);
  const token = new URL(link ?? '').searchParams.get('token');
  console.log(`   The mail says: ${link}`);
  await send(gateway.url, `mutation { verifyEmail(input: { token: "${token}" }) { ok } }`);

  console.log('\n4. Sign in');
  const signIn = `signInWithPassword(input: ${CREDENTIALS}) { ... on SignedIn { accessToken } }`;
  const result = signedIn.parse(await send(gateway.url, `mutation { ${signIn} }`));
  const { accessToken } = result.signInWithPassword;
  const { iss, aud, sub } = decodeJwt(accessToken);
  console.log(`   The token says: ${JSON.stringify({ iss, aud, sub })}`);

  console.log('\n5. Write to the posts subgraph, which checks the token without asking Postern');
  await send(gateway.url, 'mutation { addPost(text: "Hello, supergraph") { text } }', accessToken);

  console.log('\n6. Query both at once: the email comes from Postern, the posts from the subgraph');
  await send(gateway.url, '{ me { email posts { text } } }', accessToken);

  console.log(
    '\n7. Sign out. A second later, the subgraph refuses the token, which has not expired',
  );
  await send(gateway.url, 'mutation { signOut { ok } }', accessToken);
  await sleep(1000, undefined, { signal });

  const { errors } = await ask(gateway.url, '{ posts { text } }', accessToken);
  if (!errors) throw new Error('The subgraph still accepts the token.');
  console.log(`   < ${JSON.stringify(errors)}`);
}

try {
  await demonstrate();
  console.log('\nDone. Everything is stopped, and the temporary data is removed.');
} catch (error) {
  const reason = error instanceof Error ? error.message : String(error);
  console.error(interruption.signal.aborted ? '\nInterrupted.' : `\nThe demo failed: ${reason}`);
  process.exitCode = 1;
}
