import { expect, test } from 'vitest';
import { transaction } from '../../../src/db/database.ts';
import { queuePlainMail } from '../../kit/areas/mail.js';
import { asOperator } from '../../kit/areas/superadmin.js';
import { newEmail } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const postern = usePostern();

test('the inbox keeps mail in the order in which it was queued, whatever its class', async () => {
  const email = newEmail();
  const classes = ['bulk', 'bulk', 'notice', 'notice', 'awaited', 'awaited'];

  await transaction(await asOperator(postern), async (tx) => {
    for (const one of classes) await queuePlainMail(tx, email, { class: one, subject: one });
  });

  expect((await postern.mail.all(email)).map(({ subject }) => subject)).toEqual(classes);
});
