import { describe, expect, it, onTestFinished } from 'vitest';
import {
  CREATE_ORGANIZATION,
  DELETE_ORGANIZATION,
  LEAVE,
  newOrganization,
  SUSPEND,
  SWITCH,
  switchTo,
} from '../../kit/areas/organizations.js';
import { LINK_SIGN_IN, magicLinkMail } from '../../kit/areas/passwordless.js';
import { newSuperadmin } from '../../kit/areas/superadmin.js';
import { newEmail, newPerson, PASSWORD, SIGN_UP, signIn } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const postern = usePostern();

const MEMBERSHIPS = `query ($first: Int, $after: String, $search: String) {
  myMemberships(first: $first, after: $after, search: $search) {
    nodes { organizationName status roleNames needsMfa } pageInfo { endCursor hasNextPage }
  }
}`;
const SUGGESTED = '{ suggestedOrganizationId }';

const create = async (person, name) =>
  (await person.get(CREATE_ORGANIZATION, { input: { name } })).organization.id;
const signInAgain = ({ email }) => signIn(postern.api, email);

it('lists own memberships with what stands in their way, in pages and by name', async () => {
  const dana = await newPerson(postern);
  await create(dana, 'Café Zoë');
  const [strict, closed] = [
    await newOrganization(postern, { name: 'Strict' }),
    await newOrganization(postern, { name: '100% Closed' }),
  ];
  await strict.addMember(['member', 'admin'], dana);
  await closed.addMember(['admin'], dana);
  await switchTo(dana, null);
  await closed.get(closed.owner, SUSPEND, { userId: dana.id });
  await postern.sql('update organizations set require_mfa = true where id = $1', [strict.id]);
  const caller = await signInAgain(dana);

  const first = await caller.get(MEMBERSHIPS, { first: 2 });
  expect(first.nodes).toEqual([
    { organizationName: '100% Closed', status: 'SUSPENDED', roleNames: [], needsMfa: false },
    {
      organizationName: 'Strict',
      status: 'ACTIVE',
      roleNames: ['Admin', 'Member'],
      needsMfa: true,
    },
  ]);
  expect(await caller.get(MEMBERSHIPS, { after: first.pageInfo.endCursor })).toMatchObject({
    nodes: [{ organizationName: 'Café Zoë', roleNames: ['Owner'] }],
    pageInfo: { hasNextPage: false },
  });

  const found = async (search) =>
    (await caller.get(MEMBERSHIPS, { search })).nodes.map((one) => one.organizationName);
  expect([await found(' ZOE'), await found('%'), await found('nothing')]).toEqual([
    ['Café Zoë'],
    ['100% Closed'],
    [],
  ]);
});

describe('the choice of an organization', () => {
  it('lasts beyond the session only when the switch asks for that', async () => {
    const dana = await newPerson(postern);
    const [acme, beta] = [await create(dana, 'Acme'), await create(dana, 'Beta')];
    const startsInAfter = async (input) => {
      await (await signInAgain(dana)).get(SWITCH, { input });
      return (await signInAgain(dana)).claims.org;
    };

    expect(await startsInAfter({ organizationId: acme })).toBeNull();
    expect(await startsInAfter({ organizationId: acme, remember: true })).toBe(acme);
    expect(await startsInAfter({ organizationId: beta })).toBe(acme);
    expect(await startsInAfter({ organizationId: beta, remember: true })).toBe(beta);
    expect(await startsInAfter({ organizationId: null, remember: true })).toBeNull();
  });

  it('leaves the home of a superadmin who only visits', async () => {
    const superadmin = await newSuperadmin(postern);
    const own = await create(superadmin, 'Own');
    const visited = await newOrganization(postern);
    await superadmin.get(SWITCH, { input: { organizationId: own, remember: true } });
    await (await signInAgain(superadmin)).get(SWITCH, {
      input: { organizationId: visited.id, remember: true },
    });

    expect((await signInAgain(superadmin)).claims.org).toBe(own);
  });

  it('is suggested to a session that began without one', async () => {
    const dana = await newPerson(postern);
    expect(await dana.get(SUGGESTED)).toBeNull();

    const owned = await create(dana, 'Owned');
    expect(await dana.get(SUGGESTED)).toBe(owned);

    const acme = await newOrganization(postern);
    expect(await (await acme.addMember(['member'], dana)).get(SUGGESTED)).toBeNull();
    expect(await (await signInAgain(dana)).get(SUGGESTED)).toBe(acme.id);

    const leaver = await switchTo(await signInAgain(dana), acme.id);
    const { accessToken } = await acme.get(leaver, LEAVE);
    expect(await leaver.as(accessToken).get(SUGGESTED)).toBeNull();
    expect(await (await signInAgain(dana)).get(SUGGESTED)).toBe(owned);

    await switchTo(await signInAgain(dana), null);
    expect(await (await signInAgain(dana)).get(SUGGESTED)).toBeNull();
  });

  it('is not made for someone who has just deleted the one that they started in', async () => {
    const dana = await newPerson(postern);
    const [kept, doomed] = [await create(dana, 'Kept'), await create(dana, 'Doomed')];
    await dana.get(SWITCH, { input: { organizationId: doomed, remember: true } });
    const session = await signInAgain(dana);
    postern.clock.advance(1);
    const { accessToken } = await session.get(DELETE_ORGANIZATION, {
      input: { organizationId: doomed },
    });

    expect(await session.as(accessToken).get(SUGGESTED)).toBeNull();
    expect(await (await signInAgain(dana)).get(SUGGESTED)).toBe(kept);
  });

  it('is not made by a stranger who signed up with the address first', async () => {
    await postern.setPolicy({ requireVerifiedEmail: false });
    onTestFinished(() => postern.setPolicy({ requireVerifiedEmail: true }));
    const email = newEmail();
    const input = { email, password: PASSWORD, organization: { name: 'Trap' } };
    await postern.api.get(SIGN_UP, { input });
    const stranger = await signIn(postern.api, email);
    await switchTo(stranger, stranger.claims.org);
    postern.clock.advance(1);

    const { token } = await magicLinkMail(postern, email);
    const { accessToken } = await postern.api.get(LINK_SIGN_IN, { input: { token } });
    const owner = postern.api.as(accessToken);

    expect((await owner.get(MEMBERSHIPS)).nodes).toHaveLength(1);
    expect(await owner.get(SUGGESTED)).toBeNull();
  });

  it('is not suggested where the session could not enter', async () => {
    const dana = await newPerson(postern);
    await postern.sql('update organizations set require_mfa = true where id = $1', [
      await create(dana, 'Strict'),
    ]);

    expect(await dana.get(SUGGESTED)).toBeNull();
  });
});
