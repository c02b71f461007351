import { test } from 'vitest';
import { newApplication, newSiblingApplication } from '../../kit/areas/applications.js';
import { usePostern } from '../../kit/postern.js';
import { doctor, expectCheck } from './run-doctor.js';

const postern = usePostern();

test("warns of an application through which users get round another's default plan", async () => {
  await postern.setPolicy({ defaultPlan: { seatLimit: 3 } });
  await newApplication(postern);
  const { id } = await newSiblingApplication(postern);
  expectCheck((await doctor(postern)).plans, 'warning', new RegExp(id));

  await postern.setPolicy({ allowOrganizationCreation: false }, id);
  expectCheck((await doctor(postern)).plans, 'ok');
});
