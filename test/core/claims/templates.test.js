import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { newApplication } from '../../kit/areas/applications.js';
import { newApplicationWith, setTemplate, store } from '../../kit/areas/claims.js';
import { newOrganization, switchTo } from '../../kit/areas/organizations.js';
import { newSuperadmin } from '../../kit/areas/superadmin.js';
import { mutation } from '../../kit/client.js';
import { newPerson, signIn } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const UNTRUSTED = 'untrustedValues { claim place path writtenBy confined }';
const READ = `query ($id: ID) { applicationClaimTemplate(applicationId: $id) { template ${UNTRUSTED} } }`;
const SET = mutation('setClaimTemplate', 'SetClaimTemplateInput', `claimTemplate { ${UNTRUSTED} }`);
const DELETE = mutation('deleteClaimTemplate', 'DeleteClaimTemplateInput');
const PREVIEW = `query ($input: ClaimsPreviewInput!) { claimsPreview(input: $input) {
  claims omitted fits size { bytes limit claims { name bytes } } ${UNTRUSTED} } }`;

const postern = usePostern();
let staff;
let acme;
let dana;

beforeAll(async () => {
  staff = await newSuperadmin(postern);
  acme = await newOrganization(postern, { slug: 'acme' });
  await acme.addRole('postgres', ['audit.read']);
  dana = await acme.addMember(
    ['admin', 'member', 'postgres'],
    await newPerson(postern, { displayName: '{{ user.adminMetadata.secret }}' }),
  );

  await store(postern, 'users', dana, 'metadata', {
    deep: nested(9),
    merged: { constructor: { prototype: { admin: true } } },
    car: { constructor: 'Lotus' },
    tricky: JSON.parse('[{"__proto__":{"admin":true}}]'),
  });
  await store(postern, 'users', dana, 'admin_metadata', {
    secret: 'hidden',
    level: 3,
    zero: 0,
    off: false,
    nothing: null,
    'odd key.': 'odd',
    teams: ['a', 'b,c', 'd"}\\', 'NULL', null, 7],
    limits: { api_calls: 5 },
  });
  await store(postern, 'organizations', acme, 'metadata', { color: 'red' });
  await store(postern, 'organizations', acme, 'admin_metadata', { region: 'eu' });
  await staff.get(mutation('setOrganizationPlan', 'SetOrganizationPlanInput', '__typename'), {
    input: { organizationId: acme.id, features: ['export'], seatLimit: 9 },
  });
  await postern.sql(
    'update memberships set metadata = $2, admin_metadata = $3 where user_id = $1',
    [dana.id, { desk: 4 }, { grade: 'senior' }],
  );
});

function nested(levels) {
  return levels === 0 ? 1 : { in: nested(levels - 1) };
}

function preview(template, more) {
  const input = { template, userId: dana.id, organizationId: acme.id, ...more };
  return staff.get(PREVIEW, { input });
}

describe('a placeholder', () => {
  it.each([
    ['{{user.adminMetadata.level}}', 3],
    ['{{ user.adminMetadata.limits }}', { api_calls: 5 }],
    ['{{ user.adminMetadata.teams.1 }}', 'b,c'],
    ["{{ user.adminMetadata['odd key.'] }}", 'odd'],
    ['{{ user.emailVerified }}', true],
    ['{{ session.mfa | string }}', 'false'],
    ['{{ organization.adminMetadata.region }}', 'eu'],
    ['{{ organization.plan.features }}', ['export']],
    ['{{ organization.plan.seatLimit | string }}', '9'],
    ['{{ membership.adminMetadata.grade }}', 'senior'],
    ['{{ untrusted.membership.metadata }}', { desk: 4 }],
    ['{{ untrusted.organization.slug }}/{{ untrusted.organization.metadata.color }}', 'acme/red'],
    ['{{ untrusted.user.displayName }}', '{{ user.adminMetadata.secret }}'],
    ['{{ roles }}', ['admin', 'member']],
    ["{{ untrusted.roles | join: ' ' }}", 'admin member postgres'],
    ["{{ roles | map: 'owner' = 'o', 'member' = 'm', 'admin' = 'a' | first }}", 'm'],
    ["{{ roles | map: 'admin' = 'staff', 'member' = 'staff' }}", ['staff']],
    ["{{ user.adminMetadata.level | map: 2 = 'low' | default: 'other' }}", 'other'],
    ["{{ permissions | only: 'org.delete', 'audit.read' }}", ['audit.read']],
    [
      ['user', '{{ ...roles }}', '{{ user.externalId }}'],
      ['user', 'admin', 'member'],
    ],
    ['{{ user.adminMetadata.zero | default: 1 }}', 0],
    ['{{ user.adminMetadata.off | default: true }}', false],
    ['{{ user.adminMetadata.nothing | default: organization.adminMetadata.region }}', 'eu'],
    ['{{ user.externalId | default: null }}', null],
    ['{{ user.externalId | default: [] | pg_array }}', '{}'],
    ["{{ '{{' }}{{ 'it''s }} |' }}", "{{it's }} |"],
    [{ $in: [1.5, null, ''], gone: '{{ user.externalId }}' }, { $in: [1.5, null, ''] }],
    ['id-{{ user.externalId }}', undefined],
    ['{{ user.externalId | string }}', undefined],
    ['{{ user.adminMetadata.toString }}', undefined],
    ['{{ user.adminMetadata.teams.length }}', undefined],
    ['{{ user.adminMetadata.secret.0 }}', undefined],
    ['{{ untrusted.user.metadata.deep }}', undefined],
    ['{{ untrusted.user.metadata.tricky }}', undefined],
    ['{{ untrusted.user.metadata.merged }}', undefined],
    ['{{ untrusted.user.metadata.car }}', { constructor: 'Lotus' }],
  ])('%j gives %j', async (value, expected) => {
    expect((await preview({ value })).claims.value).toEqual(expected);
  });

  it('makes an array literal that PostgreSQL reads back item by item', async () => {
    const { claims } = await preview({ teams: '{{ user.adminMetadata.teams | pg_array }}' });
    const [{ teams }] = await postern.sql('select $1::text[] as teams', [claims.teams]);
    expect(teams).toEqual(['a', 'b,c', 'd"}\\', 'NULL', '7']);
  });

  it("counts a role template among `roles`, but not a customer's own role of that slug", async () => {
    const create = mutation('createRoleTemplate', 'CreateRoleTemplateInput', '__typename');
    const [early, late] = [await newOrganization(postern), await newOrganization(postern)];
    await early.addRole('billing', ['org.read']);
    await staff.get(create, { input: { slug: 'billing', name: 'Billing', permissions: [] } });

    async function rolesIn(organization) {
      const { id: userId } = await organization.addMember(['billing']);
      const { claims } = await preview(
        { held: '{{ roles }}' },
        { userId, organizationId: organization.id },
      );
      return claims.held;
    }
    expect([await rolesIn(early), await rolesIn(late)]).toEqual([[], ['billing']]);
  });

  it('has nothing of an organization without one', async () => {
    const template = { a: '{{ organization.plan.allowSso }}', b: '{{ membership.adminMetadata }}' };
    const { claims } = await preview({ ...template, c: '{{ roles }}' }, { organizationId: null });
    expect(claims).toEqual({ c: [] });
  });

  it('gives an unverified address only as untrusted', async () => {
    const { id: userId, email } = await newPerson(postern);
    await postern.sql('update users set email_verified = false where id = $1', [userId]);

    const template = { sure: '{{ user.email }}', typed: '{{ untrusted.user.email }}' };
    const { claims } = await preview(template, { userId, organizationId: null });
    expect(claims).toEqual({ typed: email });
  });
});

describe('a template is refused, with its place,', () => {
  const HASURA = 'https://hasura.io/jwt/claims';
  const many = (count, value) => ({ list: Array(count).fill(value) });
  const reserved =
    `sub iss aud exp scope roles org features act v truncated nbf cnf azp nonce events
    active Sub postern_plan constructor`.split(/\s+/);

  it.each([
    ...reserved.map((name) => [{ [name]: 'x' }, `.${name}`, 'is reserved']),
    [{ ſub: 'x' }, '.ſub', 'ASCII'],
    [{ a: { prototype: 1 } }, '.a.prototype', 'cannot be'],
    [{ a: '{{ user.adminMetadata.__proto__ }}' }, '.a', 'cannot hold'],
    [{ '{{user.id}}': 1 }, '.{{user.id}}', 'A key cannot hold'],
    [{ a: { b: ['', '{{ user.passwordHash }}'] } }, '.a.b.1', 'Use one of: user.id'],
    [{ a: '{{ user }}' }, '.a', 'There is no value user'],
    [{ a: '{{ user.metadata.tier }}' }, '.a', 'write untrusted.user.metadata.tier'],
    [{ a: '{{ organization.slug }}' }, '.a', 'write untrusted.organization.slug'],
    [{ a: '{{ user.id' }, '.a', 'not closed'],
    [{ a: '{{ }}' }, '.a', 'Expected a value'],
    [{ a: '{{ user.id | upper }}' }, '.a', 'Expected a filter'],
    [{ a: '{{ user.id | toString }}' }, '.a', 'Expected a filter'],
    [{ a: '{{ user.id user.id }}' }, '.a', 'Expected "|"'],
    [{ a: '{{ user.id | default: guest }}' }, '.a', 'single quotes'],
    [{ a: "{{ roles | map: 'admin' }}" }, '.a', 'Expected "="'],
    [{ a: `{{ '"' ${'| pg_array '.repeat(9)}}}` }, '.a', 'pg_array once'],
    [{ a: "{{ permissions | join: ' and also ' }}" }, '.a', 'at most 4 characters'],
    [many(26, '{{ user.externalId | default: user.id }}'), '', '50 paths'],
    [{ a: '{{ ...roles }}' }, '.a', 'whole item of a list'],
    [{ role: '{{ untrusted.roles | first }}' }, '.role', 'choose their own role'],
    [{ role: "{{ roles | only: 'a' | first | default: untrusted.user.locale }}" }, '.role', 'own'],
    [
      { h: { 'X-Hasura-Allowed-Roles': ['{{ ...untrusted.roles }}'] } },
      '.h.X-Hasura-Allowed-Roles.0',
      'own role',
    ],
    [
      { [HASURA]: { 'x-hasura-allowed-roles': '{{ roles }}' } },
      `.${HASURA}.x-hasura-allowed-roles`,
      'own role',
    ],
    [{ [HASURA]: '{{ untrusted.user.metadata }}' }, `.${HASURA}`, 'own role'],
    [['a'], '', 'JSON object'],
    [{ a: 'x\0' }, '', 'NUL'],
    [nested(9), '', '8 levels'],
    [many(51, '{{ user.id }}'), '', '50 placeholders'],
    [many(9, 'x'.repeat(1000)), '', '8192 bytes'],
    [many(3, 'x'.repeat(1000)), '', 'without any values'],
  ])('for case %#', async (template, place, words) => {
    const { error } = await staff.send(SET, { input: { template } });
    expect(error.fields).toEqual([
      { field: `template${place}`, message: expect.stringContaining(words) },
    ]);
  });

  it("for the name of any claim that Postern's own token has", async () => {
    const names = Object.keys(dana.claims);
    const template = Object.fromEntries(names.map((name) => [name, 1]));
    const { error } = await staff.send(SET, { input: { template } });
    expect(error.fields).toHaveLength(names.length);
  });
});

describe('staff', () => {
  it('set, read and remove a template, which lists what users can write', async () => {
    const { id: applicationId } = await newApplication(postern);
    const template = {
      profile: { full_name: ['{{ untrusted.user.displayName }}'], $set: '{{ user.id }}' },
      role: "{{ untrusted.roles | only: 'auditor' | first }}",
    };
    const untrustedValues = expect.arrayContaining([
      {
        claim: 'profile',
        place: 'profile.full_name.0',
        path: 'untrusted.user.displayName',
        writtenBy: 'USER',
        confined: false,
      },
      {
        claim: 'role',
        place: 'role',
        path: 'untrusted.roles',
        writtenBy: 'ORGANIZATION',
        confined: true,
      },
    ]);

    const input = { applicationId, template };
    expect(await staff.get(SET, { input })).toEqual({ claimTemplate: { untrustedValues } });
    await staff.get(SET, { input });
    expect(await staff.get(READ, { id: applicationId })).toEqual({ template, untrustedValues });
    expect((await preview(template)).untrustedValues).toEqual(untrustedValues);

    await staff.get(DELETE, { input: { applicationId } });
    await staff.get(DELETE, { input: { applicationId } });
    expect(await staff.get(READ, { id: applicationId })).toBeNull();

    const events = await postern.sql(
      `select type, data->'claims' as claims from events
       where type like 'claim_template.%' and data->>'applicationId' = $1 order by id`,
      [applicationId],
    );
    expect(events).toEqual([
      { type: 'claim_template.saved', claims: ['profile', 'role'] },
      { type: 'claim_template.deleted', claims: null },
    ]);
  });

  it('let one of two changes through that expect the same version', async () => {
    const { id: applicationId, version: expectedVersion } = await newApplication(postern);
    const set = (a) =>
      staff.send(SET, { input: { applicationId, expectedVersion, template: { a } } });

    const answers = await Promise.all([set(1), set(2)]);
    expect(answers.map(({ error }) => error?.reason).sort()).toEqual([
      'VERSION_MISMATCH',
      undefined,
    ]);
  });

  it('preview the very size that the token has', async () => {
    const { id: applicationId, api } = await newApplicationWith(postern, {
      name: 'é{{ user.id }}',
    });
    const { accessToken } = await switchTo(await signIn(api, dana.email), acme.id);
    const bytes = Buffer.from(accessToken.split('.')[1], 'base64url').length;

    expect(await preview(null, { applicationId })).toMatchObject({
      fits: true,
      size: { bytes, limit: 2650, claims: [{ name: 'name', bytes: 48 }] },
    });
  });

  it("cannot preview another directory's user, or an organization that is not the user's", async () => {
    const codeOf = async (input) => (await staff.send(PREVIEW, { input })).code;
    const { id: applicationId } = await newApplication(postern);
    const other = await newOrganization(postern);

    expect(await codeOf({ applicationId, userId: dana.id })).toBe('NOT_FOUND');
    expect(await codeOf({ userId: dana.id, organizationId: dana.id })).toBe('NOT_FOUND');
    expect(await codeOf({ userId: dana.id, organizationId: other.id })).toBe('BAD_USER_INPUT');
  });
});

describe("the guide's template", () => {
  const guide = readFileSync(new URL('../../../docs/claims.md', import.meta.url), 'utf8');
  const templateFor = (product) =>
    JSON.parse(/```json\n(.*?)```/s.exec(guide.split(`\n## ${product}\n`)[1])[1]);

  it('for Hasura has strings, and a default role among the allowed ones', async () => {
    const { api } = await newApplicationWith(postern, templateFor('Hasura'));
    const alone = await switchTo(await signIn(api, dana.email), null);
    const inAcme = await switchTo(alone, acme.id);

    expect(alone.claims['https://hasura.io/jwt/claims']).toEqual({
      'x-hasura-default-role': 'user',
      'x-hasura-allowed-roles': ['user'],
      'x-hasura-user-id': dana.id,
      'x-hasura-org-id': '00000000-0000-0000-0000-000000000000',
      'x-hasura-features': '{}',
      'x-hasura-mfa': 'false',
    });
    expect(inAcme.claims['https://hasura.io/jwt/claims']).toEqual({
      'x-hasura-default-role': 'user',
      'x-hasura-allowed-roles': ['user', 'manager'],
      'x-hasura-user-id': dana.id,
      'x-hasura-org-id': acme.id,
      'x-hasura-features': '{"export"}',
      'x-hasura-mfa': 'false',
    });
  });

  it('for PostgREST gives a customer\'s role "postgres" the fallback', async () => {
    const { id, api } = await newApplicationWith(postern, {});
    await setTemplate(postern, templateFor('PostgREST'), id);
    const roleOf = async ({ email }) =>
      (await switchTo(await signIn(api, email), acme.id)).claims.role;

    expect(await roleOf(dana)).toBe('app_manager');
    expect(await roleOf(await acme.addMember(['postgres']))).toBe('app_user');
  });
});
