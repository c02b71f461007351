import { expect, it } from 'vitest';
import { createRoleTemplate } from '../../../src/features/admin/role-templates/save-role-template.ts';
import { asOperator } from '../../kit/areas/superadmin.js';
import { usePostern } from '../../kit/postern.js';
import { OWN_PERMISSIONS, useDirectories } from './organizations-kit.js';

const postern = usePostern(OWN_PERMISSIONS);
const newDirectory = useDirectories(postern);

const TABLE = `organization,email,roles,permissions
Acme,ada@example.com,owner,
Acme,bob@example.com,buyer,
`;

async function directoryWithBuyers() {
  const directory = await newDirectory(['ada', 'bob']);
  const template = { slug: 'buyer', name: 'Buyer', permissions: ['orders.write'] };
  await createRoleTemplate(await asOperator(postern, directory.id), template);
  return directory;
}

const ownBuyerRoles = ({ directoryId }) =>
  postern.sql(
    `select from roles join organizations o on o.id = organization_id
     where roles.slug = 'buyer' and directory_id = $1`,
    [directoryId],
  );

it("gives imported members the directory's templates, and exports them by slug", async () => {
  const first = await directoryWithBuyers();
  expect((await first.import('csv', TABLE)).refused).toEqual([]);
  expect(await first.permissions('bob', 'acme')).toEqual(['orders.write']);

  const { stdout } = await first.run('organizations', 'export');
  const [second, bare] = [await directoryWithBuyers(), await newDirectory(['ada', 'bob'])];
  expect((await second.import('postern', stdout)).refused).toEqual([]);
  expect(await second.members()).toEqual(await first.members());
  expect(await ownBuyerRoles(second)).toEqual([]);
  expect((await bare.import('postern', stdout)).refused).toEqual([
    expect.stringContaining('the role "buyer" is unknown'),
  ]);
});

it('takes a role of the files for the template only if they allow the same', async () => {
  const [same, other] = [await directoryWithBuyers(), await directoryWithBuyers()];
  await same.import('csv', `${TABLE},,buyer,orders.write\n`);
  await other.import('csv', `${TABLE},,buyer,orders.read\n`);

  expect(await ownBuyerRoles(same)).toEqual([]);
  expect(await same.permissions('bob', 'acme')).toEqual(['orders.write']);
  expect(await other.permissions('bob', 'acme')).toEqual(['orders.read']);
});
