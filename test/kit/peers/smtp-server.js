import { once } from 'node:events';
import { simpleParser } from 'mailparser';
import { SMTPServer } from 'smtp-server';
import { vi } from 'vitest';
import { freePort } from '../free-port.js';

const LOGIN = { username: 'postern@example.com', password: 'p@ss/word:1' };

/** A real SMTP server that wants a login. It can be stopped, and started again on its port. */
export async function startSmtpServer(options = {}) {
  const port = await freePort();
  const credentials = [LOGIN.username, LOGIN.password].map(encodeURIComponent).join(':');
  let server;

  const smtp = {
    url: `smtp://${credentials}@127.0.0.1:${port}`,
    /** Each parsed mail, with its envelope's `recipients` and the name in its `greeting`. */
    accepted: [],
    refused: [],
    /** Status codes, or whole replies, with which to refuse the next logins, recipients and mails. */
    refuse: { login: [], recipient: [], data: [] },
    /** Says which recipients get no answer to RCPT TO. */
    holds: () => false,
    /** Those that are waiting for one, each with its `address` and a function to `answer` it. */
    held: [],
    /** Answers every held recipient, and holds no more. */
    release() {
      smtp.holds = () => false;
      for (const { answer } of [...smtp.held]) answer();
    },
    start,
    stop: () => new Promise((resolve) => server.close(resolve)),
    mailTo: (address) =>
      vi.waitUntil(() => smtp.accepted.find((mail) => mail.recipients.includes(address)), {
        timeout: 60_000,
      }),
  };

  function refusal(stage) {
    const reply = smtp.refuse[stage].shift();
    if (!reply) return undefined;

    const [code, ...words] = String(reply).split(' ');
    return Object.assign(new Error(words.join(' ') || 'Refused'), { responseCode: Number(code) });
  }

  function forget(session) {
    smtp.held = smtp.held.filter((one) => one.session !== session);
  }

  function onRcptTo({ address }, session, done) {
    function answer() {
      forget(session);
      done(refusal('recipient'));
    }
    if (smtp.holds(address)) smtp.held.push({ address, session, answer });
    else answer();
  }

  async function start() {
    server = new SMTPServer({
      disabledCommands: ['STARTTLS'],
      allowInsecureAuth: true,
      disableReverseLookup: true,
      closeTimeout: 100,
      onAuth({ username, password }, _, done) {
        const isKnown = username === LOGIN.username && password === LOGIN.password;
        done(isKnown ? refusal('login') : new Error('Unknown user'), { user: username });
      },
      onRcptTo,
      onClose: forget,
      async onData(stream, { envelope, hostNameAppearsAs: greeting }, done) {
        const recipients = envelope.rcptTo.map(({ address }) => address);
        const parsed = await simpleParser(stream).catch((error) => {
          // The sender was stopped in the middle of the mail.
          if (error.code !== 'ECONNECTION') throw error;
        });
        if (!parsed) return;

        const mail = { ...parsed, recipients, greeting };
        const error = refusal('data');

        (error ? smtp.refused : smtp.accepted).push(mail);
        done(error);
      },
      ...options,
    });
    server.on('error', (error) => {
      // A sender may be killed in the middle of a mail, or may refuse the certificate.
      if (!['ECONNRESET', 'EPIPE', 'SocketError'].includes(error.code)) throw error;
    });
    await once(server.listen(port, '127.0.0.1'), 'listening');
  }

  await start();
  return smtp;
}
