import { randomUUID } from 'node:crypto';
import { beforeEach, describe, expect, it } from 'vitest';
import { newApiKey } from '../../kit/areas/api-keys.js';
import {
  defaultDirectoryId,
  newApplication,
  newSiblingApplication,
} from '../../kit/areas/applications.js';
import { largestCommit } from '../../kit/areas/crowds.js';
import { DELETE_ORGANIZATION, newOrganization } from '../../kit/areas/organizations.js';
import { newSuperadmin } from '../../kit/areas/superadmin.js';
import { mutation } from '../../kit/client.js';
import { ME, newPerson, signIn } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';
import {
  APPLICATION,
  CREATE_APPLICATION,
  CREATE_CODE,
  DELETE_APPLICATION,
  UPDATE_APPLICATION,
} from './operations.js';

const DIRECTORY = 'directory { id name version isDefault }';
const CREATE_DIRECTORY = mutation('createDirectory', 'CreateDirectoryInput', DIRECTORY);
const UPDATE_DIRECTORY = mutation('updateDirectory', 'UpdateDirectoryInput', DIRECTORY);
const DELETE_DIRECTORY = mutation('deleteDirectory', 'DirectoryInput');

const postern = usePostern({ POSTERN_ORIGINS: 'https://from-settings.example' });
let admin;
beforeEach(async () => {
  admin = await newSuperadmin(postern);
});

const create = async (input) =>
  (await admin.get(CREATE_APPLICATION, { input: { name: 'Orchard', ...input } })).application;
const update = (applicationId, input, who = admin) =>
  who.send(UPDATE_APPLICATION, { input: { applicationId, ...input } });
const read = (id) => admin.get(APPLICATION, { id });

async function remove(applicationId) {
  await update(applicationId, { active: false });
  await admin.get(DELETE_APPLICATION, { input: { applicationId } });
}

describe('directories', () => {
  it('are made, renamed, listed and deleted, each with an event', async () => {
    const { directory } = await admin.get(CREATE_DIRECTORY, { input: { name: ' Staff ' } });
    const directoryId = directory.id;
    expect(directory).toMatchObject({ name: 'Staff', version: 1, isDefault: false });

    const input = { directoryId, name: 'Crew', expectedVersion: 1 };
    await admin.get(UPDATE_DIRECTORY, { input });
    expect((await admin.send(UPDATE_DIRECTORY, { input })).code).toBe('CONFLICT');

    const { nodes } = await admin.get('{ directories { nodes { name version isDefault } } }');
    expect(nodes[0]).toEqual({ name: 'Crew', version: 2, isDefault: false });
    expect(nodes.at(-1).isDefault).toBe(true);

    await admin.get(DELETE_DIRECTORY, { input: { directoryId } });
    expect((await admin.send(`{ directory(id: "${directoryId}") { id } }`)).code).toBe('NOT_FOUND');

    const events = await postern.sql(
      `select type from events where data ->> 'directoryId' = $1 order by id`,
      [directoryId],
    );
    expect(events.map(({ type }) => type)).toEqual([
      'directory.created',
      'directory.updated',
      'directory.deleted',
    ]);
  });

  it('cannot be deleted while they have an application or a user', async () => {
    const { id, directoryId, api } = await newApplication(postern);
    const { email } = await newPerson(postern, { api });
    const refusal = async () =>
      (await admin.send(DELETE_DIRECTORY, { input: { directoryId } })).error;

    expect(await refusal()).toMatchObject({
      reason: 'DIRECTORY_NOT_EMPTY',
      message: expect.stringMatching(/applications/),
    });
    await remove(id);
    expect((await refusal()).message).toMatch(/still has users/);

    const successor = await newApplication(postern, { directoryId });
    expect((await signIn(successor.api, email)).email).toBe(email);
  });
});

describe('a directory that was in use', () => {
  it('can be deleted after its users and its application, and leaves no rows', async () => {
    const { id, directoryId, api } = await newApplication(postern);
    const org = await newOrganization(postern, { api });
    await newApiKey(org);
    await org.invite();
    await org.get(org.owner, DELETE_ORGANIZATION);
    await org.owner.get('mutation { deleteMyAccount { ok } }');

    await remove(id);
    const commits = await largestCommit(postern);
    await admin.get(DELETE_DIRECTORY, { input: { directoryId } });

    expect(await commits()).toBe(0);
    for (const table of ['users', 'organizations']) {
      expect(
        await postern.sql(`select from ${table} where directory_id = $1`, [directoryId]),
      ).toEqual([]);
    }
  });
});

describe('applications', () => {
  it('get a directory to themselves unless one is named', async () => {
    const directoryId = await defaultDirectoryId(postern);

    expect((await create()).directory).toMatchObject({ name: 'Orchard', isDefault: false });
    expect((await create({ directoryId })).directory.id).toBe(directoryId);

    const input = { name: 'Lost', directoryId: randomUUID() };
    expect((await admin.send(CREATE_APPLICATION, { input })).code).toBe('NOT_FOUND');
  });

  it('are listed by directory, a page at a time', async () => {
    const first = await create();
    const second = await create({ directoryId: first.directory.id });
    const page = (after) =>
      admin.get(
        `query ($id: ID, $after: String) { applications(directoryId: $id, first: 1, after: $after) {
          nodes { id } pageInfo { hasNextPage endCursor } } }`,
        { id: first.directory.id, after },
      );

    const top = await page();
    expect(top).toMatchObject({ nodes: [{ id: second.id }], pageInfo: { hasNextPage: true } });
    expect(await page(top.pageInfo.endCursor)).toMatchObject({
      nodes: [{ id: first.id }],
      pageInfo: { hasNextPage: false },
    });
  });

  it('keep what a change leaves out, and take null for the default', async () => {
    const { id, policy } = await create({
      policy: { userLimit: 5, sessionIdleTtl: 600, passwordRules: { minLength: 20 } },
    });

    await update(id, {
      name: 'Grove',
      policy: { sessionIdleTtl: null, passwordRules: { requireDigit: true } },
    });

    const changed = await read(id);
    expect(changed).toMatchObject({ name: 'Grove', version: 2 });
    expect(changed.policy).toEqual({
      ...policy,
      sessionIdleTtl: 86_400,
      passwordRules: { ...policy.passwordRules, minLength: 20, requireDigit: true },
    });

    const [event] = await postern.sql(
      `select * from events where type = 'application.updated' and data ->> 'applicationId' = $1`,
      [id],
    );
    expect(event.actor_id).toBe(admin.id);
    expect(event.data.fields).toEqual(['name', 'sessionIdleTtl', 'passwordRules']);
  });

  it('keep their version through a change that changes nothing', async () => {
    const { id } = await create();
    await update(id, { name: 'Orchard', policy: { signUpMode: 'OPEN' } });

    expect((await read(id)).version).toBe(1);
  });

  it('take one of many changes that expect the same version', async () => {
    const { id } = await create();
    const answers = await Promise.all(
      Array.from({ length: 8 }, (_, index) =>
        update(id, { name: `Name ${index}`, expectedVersion: 1 }),
      ),
    );

    const [winner, ...others] = answers.toSorted((a, b) => !!a.error - !!b.error);
    expect(others.map(({ code, error }) => [code, error?.reason])).toEqual(
      Array(7).fill(['CONFLICT', 'VERSION_MISMATCH']),
    );
    expect(await read(id)).toMatchObject({
      version: 2,
      name: winner.data.updateApplication.application.name,
    });
  });

  it.each([
    ['methods', { methods: [] }],
    ['origins.0', { origins: ['https://*.example.com'] }],
    ['origins.0', { origins: ['https://example.com/path'] }],
    ['redirectUrls.0', { redirectUrls: ['javascript:alert(1)'] }],
    ['redirectUrls.1', { redirectUrls: ['https://a.example/', '/relative'] }],
    ['audience', { audience: 'two words' }],
    ['accessTokenTtl', { accessTokenTtl: 86_401 }],
    ['sessionIdleTtl', { sessionIdleTtl: 0 }],
    ['userLimit', { userLimit: 0 }],
    ['passwordRules.minLength', { passwordRules: { minLength: 7 } }],
    ['logoUrl', { logoUrl: 'data:image/png;base64,AAAA' }],
    ['colors.accent', { colors: { accent: 'red;}' } }],
    ['legalLinks.terms', { legalLinks: { terms: 'javascript:alert(1)' } }],
    ['linkPages.resetPassword', { linkPages: { resetPassword: 'http://app.example/reset' } }],
  ])('refuse a bad %s', async (field, policy) => {
    const { error } = await admin.send(CREATE_APPLICATION, { input: { name: 'Bad', policy } });

    expect(error).toMatchObject({ code: 'BAD_USER_INPUT', fields: [{ field: `policy.${field}` }] });
  });

  it('share an audience within a directory, and never across two', async () => {
    const first = await create({ policy: { audience: 'https://api.example' } });
    const plain = await create();
    await create({ directoryId: first.directory.id, policy: { audience: 'https://api.example' } });

    for (const audience of ['https://api.example', 'postern', first.id]) {
      const made = await admin.send(CREATE_APPLICATION, {
        input: { name: 'Copy', policy: { audience } },
      });
      expect(made.error.reason).toBe('AUDIENCE_TAKEN');
      expect((await update(plain.id, { policy: { audience } })).error.reason).toBe(
        'AUDIENCE_TAKEN',
      );
    }
    expect(await postern.sql(`select from directories where name = 'Copy'`)).toEqual([]);
  });

  it('do not store what the settings add to the default one', async () => {
    const { id } = await read();
    await update(id, { name: 'Renamed' });

    expect(await read()).toMatchObject({
      isDefault: true,
      name: 'Renamed',
      policy: { origins: [] },
    });
  });

  it('can be deleted without scanning a table', async () => {
    const unindexed = await postern.sql(
      `select conname from pg_constraint
       where confrelid in ('applications'::regclass, 'directories'::regclass)
         and not exists (select from pg_index where indrelid = conrelid and indkey[0] = conkey[1])`,
    );

    expect(unindexed).toEqual([]);
  });

  it('are deleted only when inactive, and leave their accounts', async () => {
    const { id: applicationId, api } = await newSiblingApplication(postern);
    const person = await newPerson(postern, { api });
    await admin.get(CREATE_CODE, { input: { applicationId } });

    const early = await admin.send(DELETE_APPLICATION, { input: { applicationId } });
    expect(early.error.reason).toBe('APPLICATION_ACTIVE');
    await remove(applicationId);

    expect((await person.send(ME)).code).toBe('BAD_USER_INPUT');
    expect((await admin.send(APPLICATION, { id: applicationId })).code).toBe('NOT_FOUND');
    expect((await signIn(postern.api, person.email)).id).toBe(person.id);
  });
});

describe('an admin', () => {
  it('cannot turn off or delete the default application', async () => {
    const { id: applicationId } = await read();

    expect((await update(applicationId, { active: false })).error.reason).toBe(
      'DEFAULT_APPLICATION',
    );
    expect((await admin.send(DELETE_APPLICATION, { input: { applicationId } })).error.reason).toBe(
      'DEFAULT_APPLICATION',
    );
  });

  it('cannot lock themself out, unless by force', async () => {
    const { id, api } = await newSiblingApplication(postern);
    const there = await signIn(api, admin.email);
    const policy = { methods: ['MAGIC_LINK'] };

    for (const refused of [
      await update(id, { active: false }, there),
      await update(id, { policy }, there),
      await update((await read()).id, { policy: { methods: ['OAUTH'] } }, there),
    ]) {
      expect(refused.error.reason).toBe('WOULD_LOCK_OUT');
    }

    expect((await update(id, { policy, force: true }, there)).error).toBeUndefined();
    expect((await there.send(ME)).code).toBe('UNAUTHENTICATED');
  });

  it('of another directory manages no application, not even their own', async () => {
    const { id } = await newApplication(postern);
    const local = await newSuperadmin(postern, { applicationId: id });

    expect((await update(id, { name: 'Mine' }, local)).code).toBe('FORBIDDEN');
    expect((await local.send('{ applications { nodes { id } } }')).code).toBe('FORBIDDEN');
  });

  it('must have authenticated a moment ago to change anything', async () => {
    const { id } = await create();
    postern.clock.advance(301);

    expect((await update(id, { name: 'Late' })).code).toBe('STEP_UP_REQUIRED');
    expect((await read(id)).name).toBe('Orchard');
  });
});
