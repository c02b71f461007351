// The authorization matrix repeats every removal. These are the cases that must stay errors.
import { expect, it } from 'vitest';
import * as kit from '../../kit/areas/organizations.js';
import { newPerson } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const postern = usePostern();

const revoke = async (org, invitationId, by = org.owner) =>
  (await org.send(by, kit.REVOKE_INVITATION, { invitationId })).code;

it('revokes an invitation once when several admins do so together, in either letter case', async () => {
  const acme = await kit.newOrganization(postern);
  const admin = await acme.addMember(['admin']);
  const { id } = await acme.invite();

  const all = [revoke(acme, id), revoke(acme, id, admin), revoke(acme, id.toUpperCase())];
  expect(await Promise.all(all)).toEqual(Array(3).fill(undefined));
  const events = await postern.sql(
    `select id from events where type = 'invitation.revoked' and organization_id = $1`,
    [acme.id],
  );
  expect(events).toHaveLength(1);
});

it("answers alike for an unknown invitation, and for another tenant's live or revoked one", async () => {
  const [acme, other] = [await kit.newOrganization(postern), await kit.newOrganization(postern)];
  const [live, revoked] = [await other.invite(), await other.invite()];
  await revoke(other, revoked.id);

  for (const id of [crypto.randomUUID(), live.id, revoked.id]) {
    expect(await revoke(acme, id)).toBe('NOT_FOUND');
  }
});

it('does not claim to have revoked an invitation that was accepted', async () => {
  const acme = await kit.newOrganization(postern);
  const guest = await newPerson(postern);
  const { id, token } = await acme.invite(guest.email);
  await guest.get(kit.ACCEPT_INVITATION, { input: { token } });

  expect(await revoke(acme, id)).toBe('NOT_FOUND');
});

it('deletes an organization once for a double click, and for nobody else', async () => {
  const acme = await kit.newOrganization(postern);
  const remove = async (by) => (await acme.send(by, kit.DELETE_ORGANIZATION)).code;

  expect(await Promise.all([remove(acme.owner), remove(acme.owner)])).toEqual([
    undefined,
    undefined,
  ]);
  expect(await remove(await newPerson(postern))).toMatch(/NOT_FOUND|FORBIDDEN/);
});

it('forgets a removal after a day', async () => {
  const acme = await kit.newOrganization(postern);
  const { id } = await acme.invite();
  await revoke(acme, id);
  await postern.sql(`update events set created_at = created_at - interval '25 hours'`);

  expect(await revoke(acme, id)).toBe('NOT_FOUND');
});
