import { afterAll, afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { findApplication } from '../../../src/core/applications/application.ts';
import { operatorCall } from '../../../src/core/call/call.ts';
import { mailJob } from '../../../src/platform/messages/mail/mail-job.ts';
import { newApiKey } from '../../kit/areas/api-keys.js';
import { queuePlainMail } from '../../kit/areas/mail.js';
import { INVITE, newOrganization } from '../../kit/areas/organizations.js';
import { freePort } from '../../kit/free-port.js';
import { startSmtpServer } from '../../kit/peers/smtp-server.js';
import { newEmail, newPerson, PASSWORD, REQUEST_RESET, SIGN_UP } from '../../kit/people.js';
import { launchPostern, usePostern } from '../../kit/postern.js';

const smtp = await startSmtpServer();
afterAll(() => smtp.stop());

const postern = usePostern({ SMTP_URL: smtp.url, POSTERN_TRUSTED_PROXIES: '127.0.0.1,::1' });

/** Under the 30 seconds after which a hanging attempt ends, and frees its slot anyway. */
const WAIT = { timeout: 20_000, interval: 10 };

const hanging = (domain = 'example.com') => `hang-${newEmail().split('@')[0]}@${domain}`;
const from = (ip) => postern.api.with({ 'x-forwarded-for': ip });
const mailsTo = (email) => smtp.accepted.filter(({ recipients }) => recipients.includes(email));
const arrival = (email, subject = /^/) =>
  vi.waitUntil(() => mailsTo(email).find((mail) => subject.test(mail.subject)), WAIT);

/** The kit's people and organizations, with their mail read from the mail server. */
const bySmtp = {
  get api() {
    return postern.api;
  },
  mail: {
    async take(email, subject) {
      return { token: /token=(\S+)/.exec((await arrival(email, subject)).text)[1] };
    },
  },
};

async function times(count, action) {
  for (let index = 0; index < count; index += 1) await action(index);
}

/** Queues a mail as a request from `ip` would, at less cost. */
async function queue(mailClass, ip, email, { applicationId, server = postern } = {}) {
  const application = await findApplication(server.runtime);
  const call = operatorCall(server.runtime, {
    ...application,
    id: applicationId ?? application.id,
  });
  const mail = { class: mailClass, subject: 'Hello' };
  await queuePlainMail({ ...call, remote: { ...call.remote, ip } }, email, mail);
  return email;
}

/** Waits until exactly this many attempts are under way, and the mail server holds them all. */
async function expectHeld(count, server = postern) {
  const countActive = async () =>
    (await server.sql(`select id from postern_jobs.job where state = 'active'`)).length;
  await expect
    .poll(async () => [smtp.held.length, await countActive()], WAIT)
    .toEqual([count, count]);
}

async function expectResetArrives(person) {
  await postern.api.get(REQUEST_RESET, { input: { email: person.email } });
  await arrival(person.email, /Reset/);
}

const invite = (organization, email, inviter = organization.owner) =>
  organization.get(inviter, INVITE, { email, roleSlugs: ['member'] });

async function expectInvitationArrives(organization) {
  const email = newEmail();
  await invite(organization, email);
  await arrival(email, /invited/);
}

const awaitedSlots = mailJob.classes.awaited.firstAttempts;
const SLOW_SLOTS = awaitedSlots.slow;

beforeEach(() => {
  // With slow slots, the number of attempts would change each second while a test counts them.
  awaitedSlots.slow = 0;
  smtp.holds = (address) => address.startsWith('hang-');
});

afterEach(async () => {
  awaitedSlots.slow = SLOW_SLOTS;
  await postern.sql(`delete from postern_jobs.job where state < 'active'`);
  smtp.release();
  await postern.mail.all();
});

describe('invitations', () => {
  test('that hang delay no reset, and no other tenant', async () => {
    const [busy, other] = [await newOrganization(bySmtp), await newOrganization(bySmtp)];
    await times(4, () => invite(busy, hanging()));

    await expectResetArrives(other.owner);
    await expectInvitationArrives(other);
    await expectHeld(2);
  });

  test('get no more slots from more organizations or API keys', async () => {
    const [owner, other] = [await newPerson(bySmtp), await newOrganization(bySmtp)];
    await times(3, async () => {
      const organization = await newOrganization(bySmtp, { owner });
      const { secret } = await newApiKey(organization, {
        scopes: ['members.invite', 'org.read', 'members.read', 'roles.read'],
      });
      await invite(organization, hanging());
      await invite(organization, hanging(), postern.api.as(secret));
    });

    await expectInvitationArrives(other);
    await expectHeld(2);
  });

  test('get no more slots from more inviters in one organization', async () => {
    const [busy, other] = [await newOrganization(bySmtp), await newOrganization(bySmtp)];
    const inviters = [busy.owner, await busy.addMember(['admin'])];
    await times(4, (index) => invite(busy, hanging(), inviters[index % 2]));

    await expectInvitationArrives(other);
    await expectHeld(2);
  });
});

describe('awaited mail', () => {
  test("is not held up by sign-ups that hang, even from the user's own IP address", async () => {
    const person = await newPerson(bySmtp);
    await times(4, () =>
      postern.api.get(SIGN_UP, { input: { email: hanging(), password: PASSWORD } }),
    );

    await expectResetArrives(person);
    await expectHeld(2);
  });

  test('passes slow mail of its own requester and domain', async () => {
    awaitedSlots.slow = SLOW_SLOTS;
    await times(2, () => queue('awaited', '192.0.2.1', hanging()));

    await arrival(await queue('awaited', '192.0.2.1', newEmail()));
    await expectHeld(2);
  });

  test('is not held up by a flood from one IPv6 network', async () => {
    const ask = (ip, email) => from(ip).get(SIGN_UP, { input: { email, password: PASSWORD } });
    await times(12, (index) => ask(`2001:db8::${index + 1}`, hanging(`domain-${index}.example`)));

    const email = newEmail();
    await ask('203.0.113.1', email);
    await arrival(email);
    await expectHeld(2);
  });

  test('is not held up by a flood to one domain and its subdomains', async () => {
    await times(12, (index) =>
      queue('awaited', `192.0.2.${index}`, hanging(`${index}.slow.example`)),
    );

    await arrival(await queue('awaited', '203.0.113.1', newEmail()));
    await expectHeld(6);
  });

  test('is not held up by a flood through another application', async () => {
    await times(12, (index) =>
      queue('awaited', `192.0.2.${index}`, hanging(`domain-${index}.example`), {
        applicationId: 'another',
      }),
    );

    await expectResetArrives(await newPerson(bySmtp));
    await expectHeld(8);
  });
});

test.each([
  ['awaited', ['notice', 'bulk'], 4 + 6],
  ['notice', ['awaited', 'bulk'], 10 + 6],
  ['bulk', ['awaited', 'notice'], 10 + 4],
])('%s mail is sent while every slot of %j is taken', async (mailClass, others, slots) => {
  for (const other of others) {
    await times(11, (index) =>
      queue(other, `192.0.2.${index}`, hanging(`domain-${index}.example`), {
        applicationId: `${index}`,
      }),
    );
  }
  await expectHeld(slots);

  await arrival(await queue(mailClass, '192.0.2.0', newEmail()));
});

test('POSTERN_SMTP_CONNECTIONS caps all classes, and keeps a part for awaited mail', async ({
  onTestFinished,
}) => {
  const server = await launchPostern({ SMTP_URL: smtp.url, POSTERN_SMTP_CONNECTIONS: '3' });
  onTestFinished(() => server.close());

  const emails = [];
  for (const mailClass of ['bulk', 'notice']) {
    await times(3, async (index) =>
      emails.push(await queue(mailClass, `192.0.2.${index}`, hanging(), { server })),
    );
  }
  await arrival(await queue('awaited', '203.0.113.1', newEmail(), { server }));
  await expectHeld(2, server);

  await times(3, async (index) =>
    emails.push(await queue('awaited', `192.0.2.${index}`, hanging(), { server })),
  );
  await expectHeld(3, server);

  smtp.release();
  await Promise.all(emails.map((email) => arrival(email)));
});

test('requesters take turns when they outnumber the slots', async () => {
  await times(6, (index) => queue('bulk', `192.0.2.${index}`, hanging(`domain-${index}.example`)));
  await expectHeld(6);

  const requesterOf = new Map();
  for (const [ip, count] of [
    ['203.0.113.1', 3],
    ['203.0.113.2', 3],
    ['203.0.113.3', 1],
  ]) {
    await times(count, async () => requesterOf.set(await queue('bulk', ip, newEmail()), ip));
  }
  const queued = [...requesterOf.keys()];

  // With one slot free, the mails arrive in the order of their turns.
  smtp.held[0].answer();
  await Promise.all(queued.map((email) => arrival(email)));
  const arrived = smtp.accepted
    .map(({ recipients }) => recipients[0])
    .filter((email) => requesterOf.has(email));
  const turns = arrived.map((email) => requesterOf.get(email));

  expect(new Set(turns.slice(0, 3)).size).toBe(3);
  expect(new Set(turns.slice(3, 5)).size).toBe(2);
  expect(arrived.filter((email) => requesterOf.get(email) === '203.0.113.1')).toEqual(
    queued.slice(0, 3),
  );
});

test("retries that hang hold up no first attempt, and no other requester's retry", async () => {
  // The first attempt at each is refused, and the second hangs.
  smtp.refuse.recipient.push(450, 450, 450, 450);
  const seen = new Set();
  smtp.holds = (address) => {
    const isRetry = seen.has(address);
    seen.add(address);
    return isRetry && address.startsWith('hang-');
  };

  await times(4, () => queue('awaited', '192.0.2.1', hanging()));
  await vi.waitUntil(() => smtp.refuse.recipient.length === 0, WAIT);
  await postern.sql(`update postern_jobs.job set start_after = now() where state = 'retry'`);
  await expectHeld(1);

  await arrival(await queue('awaited', '192.0.2.1', newEmail()));
  smtp.refuse.recipient.push(450);
  await arrival(await queue('awaited', '192.0.2.2', newEmail()));
  await expectHeld(1);
});

test('the queue holds no IP address, domain or user id in the clear', async () => {
  const organization = await newOrganization(bySmtp);
  await invite(organization, hanging('slow.example'));
  await queue('awaited', '192.0.2.1', hanging());

  const stored = JSON.stringify(await postern.sql('select * from postern_jobs.job'));
  for (const secret of [organization.id, organization.owner.id, 'slow.example', '192.0.2.1']) {
    expect(stored).not.toContain(secret);
  }
  await expectHeld(2);
});

test('two replicas each keep slots for others, and send every mail once', async ({
  onTestFinished,
}) => {
  const replica = await launchPostern({ ...postern.env, PORT: String(await freePort()) });
  onTestFinished(() => replica.close());

  const servers = [postern, replica];
  const emails = await Promise.all(
    Array.from({ length: 12 }, (_, index) =>
      queue('bulk', '192.0.2.1', hanging(), { server: servers[index % 2] }),
    ),
  );
  await expectHeld(4);
  for (const server of servers)
    await arrival(await queue('bulk', '192.0.2.2', newEmail(), { server }));

  smtp.release();
  await postern.mail.all();
  expect(emails.map((email) => mailsTo(email).length)).toEqual(emails.map(() => 1));
});
