import { globSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { newServiceKey } from '../kit/peers/verifier.js';
import { newPerson, PASSWORD } from '../kit/people.js';
import { usePostern } from '../kit/postern.js';
import { npm, PATH } from '../kit/programs/npm.js';
import { launch, patiently, root, temporaryFolder } from '../kit/programs/processes.js';
import { typeProblems } from '../kit/programs/type-check.js';

const slowly = { timeout: 10 * 60_000 };
const INSTALL = ['install', '--no-audit', '--prefer-offline'];

const postern = usePostern();

/** A new project outside the checkout, with the tarballs of those packages installed. */
async function projectWith(...names) {
  const folder = temporaryFolder();
  for (const name of names) {
    await npm(join(root, 'packages', name), ['pack', '--pack-destination', folder]);
  }
  const tarballs = readdirSync(folder).map((tarball) => `./${tarball}`);
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  await npm(folder, [...INSTALL, ...tarballs]);

  return {
    folder,
    installed: () => globSync(['[a-z]*', '@*/*'], { cwd: join(folder, 'node_modules') }).sort(),

    typeProblems(source) {
      writeFileSync(join(folder, 'typed.ts'), source);
      return typeProblems(folder, ['typed.ts']);
    },

    /** On the machine's own Node, which may be 20. The process has to end by itself. */
    async run(source) {
      writeFileSync(join(folder, 'main.js'), source);
      const ended = await launch('node', ['main.js'], { cwd: folder, env: { PATH } }).ended;
      expect(ended).toMatchObject({ status: 0, stderr: '' });
      return ended.stdout.trim().split('\n');
    },
  };
}

test('@postern/verify installs with jose alone, and hears of a sign-out', slowly, async () => {
  const project = await projectWith('verify');
  const { id, accessToken } = await newPerson(postern);
  const serviceKey = await newServiceKey(postern);

  expect(project.installed()).toEqual(['@postern/verify', 'jose']);
  expect(readdirSync(join(project.folder, 'node_modules/@postern/verify')).sort()).toEqual([
    'LICENSE',
    'README.md',
    'dist',
    'package.json',
  ]);

  const lines = await project.run(`
    import { setTimeout } from 'node:timers/promises';
    import { createVerifier } from '@postern/verify';
    import '@postern/verify/hooks';
    import '@postern/verify/server';

    const { verify } = createVerifier({
      issuer: '${postern.url}', audience: 'postern', serviceKey: '${serviceKey}', onError() {},
      fetch: (url, init) => fetch(url, { ...init, signal: null }),
    });
    const verdict = () => verify('${accessToken}').then(({ sub }) => sub, ({ code }) => code);
    console.log(await verdict());

    await fetch('${postern.url}/graphql', {
      method: 'POST',
      headers: { 'content-type': 'application/json', authorization: 'Bearer ${accessToken}' },
      body: JSON.stringify({ query: 'mutation { signOut { ok } }' }),
    });
    while ((await verdict()) === '${id}') await setTimeout(50);
    console.log(await verdict());
  `);
  expect(lines).toEqual([id, 'UNAUTHENTICATED']);

  const problems = await project.typeProblems(`
    import { createVerifier } from '@postern/verify';
    const claims = await createVerifier({ issuer: '', audience: '' }).verify('');
    claims.roles satisfies string[];
    // @ts-expect-error
    claims.org satisfies string;

    import type { NextAuth } from '@postern/verify/next';
    import type { ServerAuth } from '@postern/verify/server';
    declare const auth: Awaited<ReturnType<NextAuth['auth'] | ServerAuth['authenticate']>>;
    if (auth.session) auth.accessToken satisfies string;
  `);
  expect(problems).toBe('');
});

test('@postern/client installs without Apollo, and works with it too', slowly, async () => {
  const project = await projectWith('client');
  const { email } = await newPerson(postern);
  const signIn = `
    import { createClient } from '@postern/client';
    const client = createClient({ url: '${postern.url}/graphql' });
    const result = await client.api.signInWithPassword({ email: '${email}', password: '${PASSWORD}' });
  `;

  expect(project.installed()).toEqual(['@postern/client', '@simplewebauthn/browser', 'altcha-lib']);

  const lines = await project.run(`${signIn}
    await client.refresh();
    console.log((await client.api.me()).email);
    await client.signOut();
    console.log(await client.api.me());
  `);
  expect(lines).toEqual([email, 'null']);

  const problems = await project.typeProblems(`${signIn}
    if (result.__typename === 'MfaRequired') result.mfaToken satisfies string;
    // @ts-expect-error
    result.accessToken;
    // @ts-expect-error
    client.api.signUp({});
  `);
  expect(problems).toBe('');

  const versions = { ...manifest.dependencies, ...manifest.devDependencies };
  const apollo = ['@apollo/client', 'graphql', 'rxjs'].map((name) => `${name}@${versions[name]}`);
  await npm(project.folder, [...INSTALL, ...apollo]);

  const throughApollo = await project.run(`${signIn}
    import { ApolloClient, gql, InMemoryCache } from '@apollo/client';
    import { createPosternLink } from '@postern/client/apollo';
    const apollo = new ApolloClient({ cache: new InMemoryCache(), link: createPosternLink(client) });
    console.log((await apollo.query({ query: gql('{ me { email } }') })).data.me.email);
  `);
  expect(throughApollo).toEqual([email]);
});

test(
  '@postern/react installs with its types and one style sheet, and renders on a server',
  slowly,
  async () => {
    const project = await projectWith('client', 'react');
    const versioned = (name) => `${name}@${manifest.devDependencies[name]}`;
    await npm(project.folder, [
      ...INSTALL,
      ...['react', 'react-dom', '@types/react'].map(versioned),
    ]);
    const dist = join(project.folder, 'node_modules/@postern/react/dist');

    expect(readFileSync(join(dist, 'index.js'), 'utf8')).toMatch(/^['"]use client['"]/);
    expect(globSync('**/*.css', { cwd: dist })).toEqual(['styles.css']);
    const styles = readFileSync(join(dist, 'styles.css'), 'utf8');
    expect(styles).toContain('.pn-panel');
    expect(styles).not.toContain('@import');

    const [markup] = await project.run(`
    import { PosternProvider, RedirectToSignIn, SignIn, UserButton } from '@postern/react';
    import { createElement as h } from 'react';
    import { renderToString } from 'react-dom/server';
    const parts = [SignIn, UserButton, RedirectToSignIn].map((part) => h(part));
    console.log(renderToString(h(PosternProvider, { url: '/graphql' }, ...parts)));
  `);
    expect(markup).toContain('class="postern');

    const problems = await project.typeProblems(`
    import { RedirectToSignIn, useUser } from '@postern/react';
    useUser().user?.email satisfies string | undefined;
    // @ts-expect-error
    RedirectToSignIn({ screen: 'other' });
  `);
    expect(problems).toBe('');
  },
);

test(
  '@postern/testing finds the installed server, and a killed test run leaves nothing',
  slowly,
  async () => {
    const project = await projectWith('client', 'testing', 'verify');
    symlinkSync(root, join(project.folder, 'node_modules/postern'), 'junction');
    const source = `
    import { startPostern } from '@postern/testing';
    import { createTokenIssuer } from '@postern/testing/tokens';
    import { createVerifier } from '@postern/verify';

    const issuer = await createTokenIssuer();
    const minted = await createVerifier(issuer.verifierOptions).verify(await issuer.mint({ roles: ['admin'] }));
    const postern = await startPostern();
    const user = await postern.createUser({ features: ['reports'] });
    const claims = await createVerifier(postern.verifierOptions).verify(user.accessToken);
    console.log(minted.roles, claims.features);
    setInterval(() => {}, 1000);
  `;
    expect(await project.typeProblems(source)).toBe('');

    const TMPDIR = temporaryFolder();
    writeFileSync(join(project.folder, 'main.js'), source);
    const tests = launch('node', ['main.js'], { cwd: project.folder, env: { PATH, TMPDIR } });
    await tests.waitFor(/admin.*reports/);
    const left = () => readdirSync(TMPDIR).filter((name) => name.startsWith('postern'));
    expect(left()).toHaveLength(1);

    tests.signal('SIGKILL');
    await expect.poll(left, patiently).toEqual([]);
  },
);
