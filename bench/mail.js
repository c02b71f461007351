// How long a password reset takes to reach the mail server behind another user's invitations.
import { EventEmitter, once } from 'node:events';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { SMTPServer } from 'smtp-server';
import { INVITE, newOrganization } from '../test/kit/areas/organizations.js';
import { createClient } from '../test/kit/client.js';
import { REQUEST_RESET, signIn } from '../test/kit/people.js';
import { startDurablePostgres } from './kit/database.js';
import { median } from './kit/load.js';
import { emailOf, SESSIONS } from './kit/people.js';
import { printRatios, progress } from './kit/report.js';
import { startPostern } from './postern/start.js';

const MAIL_MILLISECONDS = 300;
const RESETS = 5;
const GIVE_UP_MILLISECONDS = 150_000;

/** Takes 300 ms over each mail, and never answers RCPT TO for an address that starts with `hang`. */
async function startSlowSmtp() {
  const arrivals = new EventEmitter();
  const server = new SMTPServer({
    disabledCommands: ['STARTTLS', 'AUTH'],
    disableReverseLookup: true,
    closeTimeout: 100,
    onRcptTo: ({ address }, _, done) => address.startsWith('hang') || done(),
    async onData(stream, { envelope }, done) {
      await Promise.all([text(stream), sleep(MAIL_MILLISECONDS)]);
      arrivals.emit(envelope.rcptTo[0].address);
      done();
    },
  });
  // Postern cuts off the attempts that hang.
  server.on('error', () => {});
  await once(server.listen(0, '127.0.0.1'), 'listening');

  return {
    url: `smtp://127.0.0.1:${server.server.address().port}`,
    arrival: (email) =>
      once(arrivals, email, { signal: AbortSignal.timeout(GIVE_UP_MILLISECONDS) }),
    close: () => new Promise((resolve) => server.close(resolve)),
  };
}

/** The median time from asking for a reset to the mail server's taking it. */
async function waitForReset(api, smtp) {
  const email = emailOf(1);
  const waits = [];

  while (waits.length < RESETS) {
    const asked = performance.now();
    const arrived = smtp.arrival(email).then(() => waits.push(performance.now() - asked));
    await Promise.all([arrived, api.get(REQUEST_RESET, { input: { email } })]);
  }
  return median(waits);
}

/** Has one person found an organization, and invite that many addresses to it. */
async function invite(api, ownerEmail, count, prefix) {
  const organization = await newOrganization({ api }, { owner: await signIn(api, ownerEmail) });

  for (let number = 0; number < count; number += 1) {
    const input = { email: `${prefix}-${number}@example.com`, roleSlugs: ['member'] };
    await organization.get(organization.owner, INVITE, input);
  }
}

export async function benchmarkMail() {
  await using postgres = await startDurablePostgres();
  const smtp = await startSlowSmtp();
  const size = { users: SESSIONS, members: SESSIONS };
  await using server = await startPostern(postgres, size, { smtpUrl: smtp.url });
  // Closed before the server stops, which would otherwise wait for the attempts that hang.
  await using _smtp = { [Symbol.asyncDispose]: smtp.close };
  const api = createClient(server.url);

  progress('an idle server');
  const idle = await waitForReset(api, smtp);

  progress('invitations that hang');
  await invite(api, emailOf(2), 4, 'hang');
  const behindHanging = await waitForReset(api, smtp);

  progress('190 invitations');
  await invite(api, emailOf(3), 190, 'guest');
  const behindMany = await waitForReset(api, smtp);

  printRatios(
    [`A reset at ${MAIL_MILLISECONDS} ms a mail, in ms`, 'Its wait', 'On an idle server'],
    [
      ['Behind 4 invitations whose RCPT TO is never answered', behindHanging, idle],
      ['Behind 190 more, from another owner', behindMany, idle],
    ],
  );
}
