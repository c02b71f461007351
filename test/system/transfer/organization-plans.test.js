import { beforeAll, expect, it } from 'vitest';
import { newOrganization, SUSPEND } from '../../kit/areas/organizations.js';
import { newBilling } from '../../kit/areas/plans.js';
import { usePostern } from '../../kit/postern.js';
import { runCommand } from '../../kit/programs/run-command.js';
import { useDirectories } from './organizations-kit.js';

const postern = usePostern();
const newDirectory = useDirectories(postern);

const plan = { features: ['audit', 'reports'], seatLimit: 2, allowSso: false, allowScim: true };
const NO_SEAT = expect.stringContaining('has no free seat');
let users;
let exported;

// Three active members and a suspended one, under a limit that was lowered to two.
beforeAll(async () => {
  const acme = await newOrganization(postern);
  await acme.addMember();
  await acme.addMember();
  await acme.get(acme.owner, SUSPEND, { userId: (await acme.addMember()).id });
  await (await newBilling(postern)).setPlan(acme, plan);

  users = (await runCommand(postern, ['users', 'export'])).stdout;
  exported = (await runCommand(postern, ['organizations', 'export'])).stdout;
});

async function withUsers() {
  const directory = await newDirectory();
  await directory.run('users', 'import', '--from', 'postern', directory.save(users));

  const stored = () =>
    postern.sql('select id, plan from organizations where directory_id = $1', [
      directory.directoryId,
    ]);
  return { ...directory, stored };
}

it('moves a plan, with all the members that the organization had', async () => {
  const directory = await withUsers();
  const csv = await runCommand(postern, ['organizations', 'export', '--format', 'csv']);

  expect((await directory.import('postern', csv.stdout)).refused).toEqual([]);
  expect(await directory.stored()).toMatchObject([{ plan }]);
  expect(await directory.members()).toHaveLength(4);
});

it('refuses the members beyond the limit, and takes them once there are seats', async () => {
  const directory = await withUsers();
  const file = exported.replace('"seatsUsed":3', '"seatsUsed":2');

  for (const options of [['--dry-run'], [], []]) {
    expect((await directory.import('postern', file, ...options)).refused).toEqual([NO_SEAT]);
  }
  expect((await directory.members()).join()).toMatch(/^(?=.* owner)(?=.* suspended)/);

  const [organization] = await directory.stored();
  const billing = await newBilling(postern, { applicationId: directory.id, api: directory.api });
  await billing.setPlan(organization, { seatLimit: 3 });
  const again = await directory.import('postern', file);

  expect(again.refused).toEqual([]);
  expect(again.stderr).toContain('with another plan');
  expect(await billing.read(organization)).toMatchObject({ seatsUsed: 3, plan: { seatLimit: 3 } });
});

it('refuses an organization whose plan has lost a part', async () => {
  const directory = await withUsers();
  const { refused } = await directory.import('postern', exported.replace('"seatLimit"', '"lost"'));

  expect(refused).toContain('1: plan has no valid seatLimit');
  expect(await directory.stored()).toEqual([]);
});

it("takes an application's default plan and its ban on creation from --set", async () => {
  const { id } = await newDirectory();
  const settings = ['defaultPlan.features=b,a', 'defaultPlan.seatLimit=3'];
  const options = [...settings, 'allowOrganizationCreation=false'].map((one) => `--set=${one}`);
  await runCommand(postern, ['applications', 'update', id, ...options]);

  expect(await postern.sql('select policy from applications where id = $1', [id])).toEqual([
    {
      policy: {
        allowOrganizationCreation: false,
        defaultPlan: { features: ['a', 'b'], seatLimit: 3 },
      },
    },
  ]);
});
