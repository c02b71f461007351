import { expect, it } from 'vitest';
import { newApplication } from '../../kit/areas/applications.js';
import { newOrganization } from '../../kit/areas/organizations.js';
import { newSuperadmin } from '../../kit/areas/superadmin.js';
import { mutation } from '../../kit/client.js';
import { newPerson } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const postern = usePostern();

/** Each gives who may change the thing, what names it, and its field in the payload. */
const things = {
  async Organization() {
    const { owner, id } = await newOrganization(postern);
    return { caller: owner, target: { organizationId: id }, payload: 'organization' };
  },

  async Role() {
    const acme = await newOrganization(postern);
    const { id } = await acme.addRole('editor', []);
    return { caller: acme.owner, target: { organizationId: acme.id, roleId: id }, payload: 'role' };
  },

  async Application() {
    const target = { applicationId: (await newApplication(postern)).id };
    return { caller: await newSuperadmin(postern), target, payload: 'application' };
  },

  async Profile() {
    return { caller: await newPerson(postern), payload: 'user', field: 'displayName' };
  },
};

it.each(Object.keys(things))('lets one of several updates of a version win: %s', async (thing) => {
  const { caller, target, payload, field = 'name' } = await things[thing]();
  const selection = `saved: ${payload} { version name: ${field} }`;
  const document = mutation(`update${thing}`, `Update${thing}Input`, selection);

  async function rename(name, expectedVersion) {
    const input = { ...target, [field]: name, expectedVersion };
    const { data, code } = await caller.send(document, { input });
    return code ?? data[`update${thing}`].saved;
  }

  const { version } = await rename('First');
  const answers = await Promise.all(['A', 'B', 'C', 'D'].map((name) => rename(name, version)));

  expect(answers.filter((answer) => answer === 'CONFLICT')).toHaveLength(3);
  expect(answers).toContainEqual({ name: expect.any(String), version: version + 1 });
  expect(await rename('Last', version + 1)).toEqual({ name: 'Last', version: version + 2 });
});
