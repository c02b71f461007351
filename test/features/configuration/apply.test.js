import { randomUUID } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { updateApplication } from '../../../src/features/admin/applications/update-application.ts';
import { createEndpoint } from '../../../src/features/webhooks/endpoints.ts';
import { newApplication, newSiblingApplication } from '../../kit/areas/applications.js';
import { copySession } from '../../kit/areas/crowds.js';
import { newOrganization } from '../../kit/areas/organizations.js';
import { CALLBACK, newClient, selfRegistered } from '../../kit/areas/provider/clients.js';
import { asOperator } from '../../kit/areas/superadmin.js';
import { newPerson, REFRESH } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';
import { apply, clear, exportOf, only, problemsOf, snapshot, summary } from './kit.js';

const postern = usePostern();

const apiOf = (id) => postern.api.with({ 'x-application-id': id });
const rowOf = async (id) =>
  (await postern.sql('select * from applications where id = $1', [id]))[0];
const inDefault = (applications) => ({ default: { applications } });

async function liveSessions(applicationId) {
  const text = 'select from sessions where application_id = $1 and revoked_at is null';
  return (await postern.sql(text, [applicationId])).length;
}

describe('keys', () => {
  it('keeps a thing through a new name, and through a new key', async () => {
    const { ids } = await apply(postern, only('shop', { name: 'Shop' }));
    const id = ids.applications.shop;

    await updateApplication(await asOperator(postern), { applicationId: id, name: 'By hand' });
    const renamed = await apply(postern, only('shop', { name: 'Store' }));
    expect(renamed.changes).toMatchObject([
      { fields: [{ field: 'name', before: 'By hand', after: 'Store' }] },
    ]);

    const file = { shop: { applications: { store: { name: 'Store', formerKey: 'shop' } } } };
    expect(await apply(postern, file)).toMatchObject({
      changes: [],
      ids: { applications: { store: id } },
    });
    expect((await apply(postern, file)).adopted).toEqual([]);
  });

  it('points out a key that was changed without formerKey', async () => {
    await apply(postern, inDefault({ before: { name: 'Same' } }));
    const { changes } = await apply(postern, inDefault({ after: { name: 'Same' } }), {
      dryRun: true,
    });

    expect(changes[0].notes).toEqual([expect.stringContaining('"formerKey: before"')]);
  });

  it('refuses to pass a key from one thing to another in one apply', async () => {
    const file = inDefault({ left: { formerKey: 'right' }, right: { formerKey: 'left' } });

    expect(await problemsOf(postern, file)).toEqual([
      expect.stringMatching(/left.formerKey: .*right has this key/),
      expect.stringMatching(/right.formerKey: .*left has this key/),
    ]);
  });

  it('tells two things of one name apart, even after the older one is gone', async () => {
    const first = await newSiblingApplication(postern, { name: 'Twin' });
    const second = await newSiblingApplication(postern, { name: 'Twin' });
    const { yaml } = await exportOf(postern);
    const key = `twin-${second.id.slice(-8)}`;

    const { ids } = await apply(postern, yaml, { dryRun: true });
    expect(ids.applications).toMatchObject({ twin: first.id, [key]: second.id });

    await postern.sql('delete from applications where id = $1', [first.id]);
    const outcome = await apply(postern, yaml);
    expect(summary(outcome)).toEqual(['create applications twin']);
    expect(outcome.ids.applications[key]).toBe(second.id);
  });

  it('adopts by its name a thing that has no key', async () => {
    const { id } = await newSiblingApplication(postern, { name: 'Team Wiki' });
    const outcome = await apply(postern, inDefault({ docs: { name: 'Team Wiki' } }));

    expect(outcome).toMatchObject({
      changes: [],
      adopted: [{ kind: 'applications', key: 'docs', id }],
    });
  });

  it('knows a webhook by its URL before the key that an export would give it', async () => {
    const operator = await asOperator(postern);
    const settings = (host) => ({ url: `https://${host}.example`, eventTypes: ['user.deleted'] });
    await createEndpoint(operator, settings('older'));
    const { endpoint } = await createEndpoint(operator, settings('newer'));

    expect(
      await apply(postern, { default: { webhooks: { webhook: settings('newer') } } }),
    ).toMatchObject({
      changes: [],
      adopted: [{ id: endpoint.id }],
    });
  });

  it('gives new things the ids that the file pins, and refuses one that is taken', async () => {
    const [id, clientId] = [randomUUID(), randomUUID()];
    const clients = { cli: { id: clientId, redirectUrls: [CALLBACK] } };
    const { ids } = await apply(postern, only('pinned', { id, clients }));

    expect([ids.applications.pinned, ids.clients['pinned/cli']]).toEqual([id, clientId]);
    expect(await apiOf(id).get('{ signInOptions { name } }')).toEqual({ name: 'pinned' });
    expect(await problemsOf(postern, only('pinned', { id: randomUUID() }))).toEqual([
      expect.stringContaining(`has the id ${id}`),
    ]);
    expect(await problemsOf(postern, only('other', { id: clientId }))).toEqual([
      expect.stringContaining('other.id: Is the id or the audience'),
    ]);
  });

  it('refuses to move an application, or to have its key twice', async () => {
    await apply(postern, only('fixed', {}));

    expect(await problemsOf(postern, inDefault({ fixed: {} }))).toEqual([
      expect.stringContaining('can never move'),
    ]);
    expect(
      await problemsOf(postern, { ...only('twice', {}), ...inDefault({ twice: {} }) }),
    ).toEqual([expect.stringContaining('has this key already')]);
  });
});

describe('a change', () => {
  it('returns what is left out to its default', async () => {
    const policy = { requireMfa: true, passwordRules: { minLength: 20, requireDigit: true } };
    await apply(postern, only('plain', { policy }));
    const { changes } = await apply(
      postern,
      only('plain', { policy: { passwordRules: { requireDigit: true } } }),
    );

    expect(changes[0].fields).toEqual([
      { field: 'policy.requireMfa', before: true, after: false },
      { field: 'policy.passwordRules.minLength', before: 20, after: 12 },
    ]);
    expect(summary(await apply(postern, inDefault({ default: {} })))).toEqual([]);
  });

  it('is the same in a dry run, which writes nothing', async () => {
    const file = only('rehearsed', { resources: { api: { url: 'https://rehearsed.example' } } });
    const before = await snapshot(postern);
    const rehearsal = await apply(postern, file, { dryRun: true });

    expect(await snapshot(postern)).toEqual(before);
    expect(rehearsal.ids).toEqual({});
    expect(rehearsal.changes).toHaveLength(3);
    expect((await apply(postern, file)).changes).toEqual(rehearsal.changes);
  });

  it('is made whole or not at all', async () => {
    const before = await snapshot(postern);
    const file = { ...only('good', {}), ...only('bad', { clients: { cli: {} } }) };

    expect(await problemsOf(postern, file)).toHaveLength(1);
    expect(await snapshot(postern)).toEqual(before);
  });

  it('is made once when several apply it at the same moment', async () => {
    const file = only('raced', { clients: { cli: { redirectUrls: [CALLBACK] } } });
    const outcomes = await Promise.all([1, 2, 3].map(() => apply(postern, file)));

    expect(outcomes.map(({ changes }) => changes.length).sort()).toEqual([0, 0, 3]);
    expect(new Set(outcomes.map(({ ids }) => ids.clients['raced/cli'])).size).toBe(1);
  });

  it('can swap audiences, and give a new application a language of its own', async () => {
    const file = (east, west) => ({
      ...only('east', { policy: { audience: east } }),
      ...only('west', { policy: { audience: west } }),
    });
    await apply(postern, file('one', 'two'));
    const { changes } = await apply(postern, file('two', 'one'));
    expect(changes.map(({ fields }) => fields)).toEqual([
      [{ field: 'policy.audience', before: 'one', after: 'two' }],
      [{ field: 'policy.audience', before: 'two', after: 'one' }],
    ]);

    const texts = { nl: { 'mail.pasteLink': 'Of plak deze link' } };
    const { ids, ...outcome } = await apply(
      postern,
      only('dutch', { policy: { defaultLanguage: 'nl' }, texts }),
    );
    expect(outcome.changes.map(({ kind }) => kind)).toEqual([
      'directories',
      'applications',
      'texts',
    ]);
    expect((await rowOf(ids.applications.dutch)).policy).toEqual({ defaultLanguage: 'nl' });
  });

  it('ends every session that a stricter policy does not allow, and records an event', async () => {
    const { ids } = await apply(postern, only('strict', {}));
    const id = ids.applications.strict;
    const person = await newPerson(postern, { api: apiOf(id) });
    await copySession(postern, person, 1200);
    const file = only('strict', { policy: { requireMfa: true } });

    const { changes } = await apply(postern, file, { dryRun: true });
    expect(changes[0].notes).toEqual([expect.stringContaining('Sessions')]);
    expect(await liveSessions(id)).toBe(1201);

    await apply(postern, file);
    expect(await liveSessions(id)).toBe(0);
    await expect(
      apiOf(id).get(REFRESH, { input: { refreshToken: person.refreshToken } }),
    ).rejects.toThrow();
    expect(
      await postern.sql(
        `select actor_type, data->'fields' as fields from events where type = 'application.updated' and data->>'applicationId' = $1`,
        [id],
      ),
    ).toEqual([{ actor_type: 'OPERATOR', fields: ['requireMfa'] }]);
  });

  it('needs force to lock admins out', async () => {
    const file = inDefault({ default: { policy: { methods: ['SSO'] } } });

    expect(await problemsOf(postern, file)).toEqual([expect.stringMatching(/methods: .*--force/)]);
    expect(summary(await apply(postern, file, { force: true, dryRun: true }))).toHaveLength(1);
  });
});

describe('pruning', () => {
  const postern = usePostern();

  it('deletes only when asked, and names what ends', async () => {
    const clients = { cli: { redirectUrls: [CALLBACK] } };
    const { ids } = await apply(postern, inDefault({ old: { clients } }));
    const api = postern.api.with({ 'x-application-id': ids.applications.old });
    const person = await newPerson(postern, { api });

    expect(await apply(postern, inDefault({}))).toMatchObject({
      changes: [],
      unmanaged: [{ key: 'old/cli' }, { key: 'old' }],
    });

    const pruned = await clear(postern);
    expect(summary(pruned)).toEqual(['delete clients old/cli', 'delete applications old']);
    expect(pruned.changes[1].notes).toEqual([
      'Sessions that end: 1',
      expect.stringMatching(/enrollment.*: 1/),
    ]);
    expect(await postern.sql('select status from users where id = $1', [person.id])).toEqual([
      { status: 'ACTIVE' },
    ]);
    expect(await postern.sql('select from applications')).toHaveLength(1);
  });

  it('does not empty the default directory for a file that is about another', async () => {
    await apply(
      postern,
      inDefault({ default: { clients: { cli: { redirectUrls: [CALLBACK] } } } }),
    );

    expect(await problemsOf(postern, only('other', {}), { prune: true })).toEqual([
      expect.stringContaining('lacks the directory default'),
    ]);
    expect(summary(await apply(postern, { default: {} }, { prune: true }))).toEqual([
      'delete clients default/cli',
    ]);
  });

  it('counts the members who would lose a role', async () => {
    const roleTemplates = { auditor: { name: 'Auditor', permissions: ['members.read'] } };
    await apply(postern, { default: { roleTemplates } });
    const { id } = await newOrganization(postern);
    await postern.sql(
      `update memberships set role_slugs = role_slugs || '{auditor}' where organization_id = $1`,
      [id],
    );

    expect((await clear(postern)).changes).toMatchObject([{ notes: ['Members who lose it: 1'] }]);
  });

  it('frees a URL for another resource in the same apply', async () => {
    const resources = { api: { url: 'https://moving.example' } };
    await apply(postern, inDefault({ from: { resources } }));
    const file = inDefault({ from: {}, to: { resources } });

    expect(await problemsOf(postern, file)).toEqual([expect.stringContaining('api.url: Another')]);
    expect(summary(await apply(postern, file, { prune: true }))).toContain(
      'create resources to/api',
    );
    await clear(postern);
  });

  it('neither exports nor prunes what customers own', async () => {
    const { id: organizationId } = await newOrganization(postern);
    const endpoint = {
      organizationId,
      url: 'https://customer.example',
      eventTypes: ['organization.deleted'],
    };
    await createEndpoint(await asOperator(postern), endpoint);
    await newClient(postern, selfRegistered());

    expect((await exportOf(postern)).yaml).not.toMatch(/webhooks|clients/);
    expect((await clear(postern)).changes).toEqual([]);
  });

  it.each(['', '# nothing yet', 'version: 1', 'version: 1\ndirectories:'])(
    'refuses the file %j',
    async (text) => {
      expect(await problemsOf(postern, text, { prune: true })).toEqual([
        expect.stringMatching(/is empty|at least one directory/),
      ]);
    },
  );
});

describe('pruning a directory that has users', () => {
  const postern = usePostern();

  it('is refused', async () => {
    await newPerson(
      postern,
      await newApplication(postern, { name: 'Peopled' }).then(({ api }) => ({ api })),
    );
    const before = await snapshot(postern);

    expect(await problemsOf(postern, inDefault({}), { prune: true })).toEqual([
      expect.stringMatching(/^postern.yaml:2:1: .*directory peopled .* still has users/),
    ]);
    expect(await snapshot(postern)).toEqual(before);
  });
});
