import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { newApplication, newSiblingApplication } from '../../kit/areas/applications.js';
import { INVITE, newOrganization } from '../../kit/areas/organizations.js';
import { LINK_SIGN_IN, REQUEST_CODE, REQUEST_LINK } from '../../kit/areas/passwordless.js';
import { newSuperadmin } from '../../kit/areas/superadmin.js';
import { mutation } from '../../kit/client.js';
import { newEmail, newPerson, PASSWORD, REQUEST_RESET, SIGN_UP } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';
import { runCommand } from '../../kit/programs/run-command.js';

const postern = usePostern();

const TEMPLATE = 'kind locale subject html text version';
const SET = mutation('setMailTemplate', 'SetMailTemplateInput', `template { ${TEMPLATE} }`);
const DELETE = mutation('deleteMailTemplate', 'MailTemplateInput');
const SEND_TEST = mutation('sendTestMail', 'SendTestMailInput', 'accepted');
const LIST = `query ($id: ID) { mailTemplates(applicationId: $id) { nodes { ${TEMPLATE} } } }`;
const PREVIEW = `query ($input: MailPreviewInput!) {
  mailPreview(input: $input) { senderName locale subject html text }
}`;

let admin;
beforeAll(async () => {
  admin = await newSuperadmin(postern);
});

async function newApp() {
  const application = await newSiblingApplication(postern);
  const variables = (input) => ({ input: { applicationId: application.id, ...input } });

  return {
    ...application,
    send: (document, input) => admin.send(document, variables(input)),
    get: (document, input) => admin.get(document, variables(input)),
    templates: async () => (await admin.get(LIST, { id: application.id })).nodes,

    async ask(request, language = 'en', email = newEmail()) {
      await application.api
        .with({ 'accept-language': language })
        .get(request, { input: { email } });
      return postern.mail.take(email);
    },
  };
}

describe('a template', () => {
  test('replaces one kind of mail in one application, until it is deleted', async () => {
    const [app, other] = [await newApp(), await newApp()];
    await app.get(SET, {
      kind: 'magicLink',
      subject: 'Come in to {{applicationName}}',
      html: '<a href="{{link}}">Go</a> within {{lifetime}}',
      text: 'Go:\n{{link}}',
    });

    const mail = await app.ask(REQUEST_LINK);
    expect(mail.subject).toBe('Come in to Orchard');
    expect(mail.html).toContain(
      `<a href="${mail.link.replaceAll('&', '&amp;')}">Go</a> within 15 minutes`,
    );
    expect(mail.html).not.toContain('Sign in to Orchard.');
    expect(mail.html).toContain('<title>Come in to Orchard</title>');
    expect(await app.api.get(LINK_SIGN_IN, { input: { token: mail.token } })).toMatchObject({
      __typename: 'SignedIn',
    });
    expect((await app.ask(REQUEST_CODE)).subject).toBe('Your sign-in code');
    expect((await other.ask(REQUEST_LINK)).subject).toBe('Your sign-in link');

    await app.get(DELETE, { kind: 'magicLink' });
    expect(await app.get(DELETE, { kind: 'magicLink' })).toEqual({ ok: true });
    expect((await app.send(DELETE, { kind: 'layout' })).code).toBe('NOT_FOUND');
    expect((await app.ask(REQUEST_LINK)).subject).toBe('Your sign-in link');
  });

  test('for a language goes before the one for all, part by part', async () => {
    const app = await newApp();
    await app.get(SET, { kind: 'signInCode', subject: 'Code', text: 'All: {{code}}' });
    await app.get(SET, { kind: 'signInCode', locale: 'DE', subject: '{{code}} ist Ihr Code' });

    const german = await app.ask(REQUEST_CODE, 'de-AT');
    expect(german.subject).toBe(`${german.code} ist Ihr Code`);
    expect(german.text).toMatch(/^All: \d{6}\n/);
    expect(german.html).toContain('Geben Sie diesen Code');
    expect((await app.ask(REQUEST_CODE, 'fr')).subject).toBe('Code');
  });

  test('that is the layout goes around every mail but a whole document', async () => {
    const app = await newApp();
    const html = `<html lang="{{language}}"><main>{{content}}</main>${'<!-- filler -->'.repeat(6000)}`;
    await app.get(SET, { kind: 'layout', html, text: '{{{content}}}\n\nOrchard Ltd' });
    await app.get(SET, { kind: 'magicLink', html: '<!DOCTYPE html><a href="{{link}}">Go</a>' });

    const code = await app.ask(REQUEST_CODE, 'es');
    expect(code.html).toMatch(/^<html lang="es"><main><h1.*Tu código/);
    expect(code.text).toMatch(/\d{6}\n\nOrchard Ltd$/);
    expect((await app.ask(REQUEST_LINK)).html).toMatch(/^<!DOCTYPE html><a href="[^"]+">Go<\/a>$/);
  });

  test('keeps users’ text as text', async () => {
    const app = await newApp();
    const name = '<a href="x">{{link}}\u202e</a>';
    await app.get(SET, {
      kind: 'invitation',
      subject: 'Join {{organizationName}}',
      html: '<p title="{{organizationName}}">{{#paragraphs}}{{.}}{{/paragraphs}} {{link}}',
    });
    const organization = await newOrganization(postern, { api: app.api, name });
    const email = newEmail();
    await organization.get(organization.owner, INVITE, { email, roleSlugs: [] });

    const mail = await postern.mail.take(email);
    expect(mail.subject).toBe('Join <a href="x">{{link}}</a>');
    expect(mail.html).toContain('title="&lt;a href&#x3D;&quot;x&quot;&gt;{{link}}&lt;');
    expect(mail.html).not.toContain('<a href="x"');
  });

  test('gets no name that a stranger chose, and cannot hide a warning', async () => {
    const app = await newApp();
    const subject = 'Hello{{#displayName}} {{displayName}}{{/displayName}}';
    await app.get(SET, { kind: 'verifyEmail', subject, text: '{{link}}' });
    await app.get(SET, { kind: 'resetPassword', subject });

    const email = newEmail();
    await app.api.get(SIGN_UP, { input: { email, password: PASSWORD, displayName: 'Call 555' } });
    expect((await postern.mail.take(email)).subject).toBe('Hello');
    await app.api.get(SIGN_UP, { input: { email, password: 'another walk to the gate' } });
    expect((await postern.mail.take(email)).text).toContain('signed up more than once');

    const dana = await newPerson(postern, { displayName: 'Dana' });
    expect((await app.ask(REQUEST_RESET, 'en', dana.email)).subject).toBe('Hello Dana');
  });

  test('that fails at sending gives way to the built-in mail', async () => {
    const app = await newApp();
    await app.get(SET, {
      kind: 'magicLink',
      subject: 'Hi',
      text: '{{#displayName}}{{link}}{{/displayName}}',
    });

    const mail = await app.ask(REQUEST_LINK, 'de');
    expect(mail.subject).toBe('Ihr Anmeldelink');
    expect(postern.logLines.join()).toContain('A mail template failed');
    expect(postern.logLines.join()).not.toContain(mail.token);

    await postern.sql(`update mail_templates set text = '{{#link' where application_id = $1`, [
      app.id,
    ]);
    expect((await app.ask(REQUEST_LINK)).token).toBeDefined();
  });
});

describe('saving', () => {
  test.each([
    ['html', 'a\n{{#link}}{{link}}', 'Line 2: Unclosed section "link".'],
    ['html', '{{link', 'Line 1: Unclosed tag.'],
    [
      'html',
      '{{link}}\n\n{{lifetme}}',
      'Line 3: {{lifetme}} is not a variable here. Did you mean {{lifetime}}?',
    ],
    ['html', '{{link}} {{constructor.name}}', 'is not a variable here. Use lifetime, subject,'],
    ['html', '{{link}} {{{displayName}}}', 'Write {{displayName}}, with two braces.'],
    ['html', '{{link}} {{> /etc/hostname}}', 'A template cannot include another.'],
    ['html', '{{link}} {{paragraphs}}', 'Write {{#paragraphs}}{{.}}{{/paragraphs}}'],
    [
      'html',
      '{{#paragraphs}}{{#paragraphs}}{{/paragraphs}}{{/paragraphs}}',
      'cannot be inside itself',
    ],
    ['html', `{{link${' '.repeat(99_000)}x}}`, 'at most 1000 spaces or line breaks in a row'],
    ...[
      '<a href="{{displayName}}">',
      '<a HREF="https://{{displayName}}/">',
      '<img alt={{displayName}}>',
      `<p onclick="a > b && say('{{subject}}')">`,
      '<p style="color:{{email}}">',
      '<style>p::after { content: "{{displayName}}" }</style>',
    ].map((markup) => ['html', `{{link}}${markup}`, "may hold a user's text"]),
    ['html', 'Hello {{! link }}', 'Must show {{link}}'],
    ['html', '{{link}}'.repeat(501), 'at most 500 tags'],
    ['html', '{{content}}'.repeat(500), 'Must come to at most 500000 characters'],
    ['html', 'x'.repeat(100_001), 'at most 100000 characters'],
    ['text', 'Hello', 'Must show {{link}}'],
    ['subject', '{{code}}', 'Must not be empty once it is filled in.'],
    ['subject', ' ', 'Must not be empty.'],
    ['kind', 'constructor', 'Must be layout, or a kind of mail'],
    ['locale', 'nl', 'Must be one of en, de, es, fr, ja.'],
  ])('names the fault in %s (case %#)', async (field, value, message) => {
    const input = { kind: 'magicLink', subject: 'Hello', [field]: value };
    const { error } = await admin.send(SET, { input });

    expect(error.fields).toEqual([{ field, message: expect.stringContaining(message) }]);
    expect((await admin.get(LIST)).nodes).toEqual([]);
  });

  test.each([
    [{ kind: 'signInCode', html: 'Hello' }, 'Must show {{code}}'],
    [{ kind: 'layout', html: '{{#link}}{{content}}{{/link}}.' }, 'Must show {{content}}'],
    [{ kind: 'layout', text: '{{content}} {{lifetime}}' }, '{{lifetime}} is not a variable'],
    [{ kind: 'layout', subject: 'Hello' }, 'a layout has no subject'],
    [{ kind: 'layout' }, 'needs a subject, HTML or text'],
  ])('refuses %j', async (input, message) => {
    expect((await admin.send(SET, { input })).error.message).toContain(message);
  });

  test('takes a user’s text where it stays text', async () => {
    const html = `<style>a { color: {{buttonColor}} }</style><p class="a">It's {{displayName}} < {{email}}</p>
      <img src={{logoUrl}} alt="{{applicationName}}"><a href="{{link}}" title='{{linkLabel}}'>Go</a>
      <a href="https://example.com/leave?who={{email}}">Leave</a>`;

    expect((await admin.get(PREVIEW, { input: { kind: 'magicLink', html } })).html).toContain(
      "It's Sample User <",
    );
  });

  test('keeps the parts that are left out, and lets one of two rivals win', async () => {
    const app = await newApp();
    const kind = 'passwordChanged';
    const rivals = await Promise.all(
      ['A', 'B'].map((text) => app.send(SET, { kind, subject: 'S', text, expectedVersion: 0 })),
    );
    expect(rivals.map(({ code }) => code).sort()).toEqual(['CONFLICT', undefined]);

    await app.get(SET, { kind, html: 'H', text: null, expectedVersion: 1 });
    expect(await app.templates()).toEqual([
      { kind, locale: null, subject: 'S', html: 'H', text: null, version: 2 },
    ]);
  });

  test('is not for the superadmin of another directory', async () => {
    const { id: applicationId } = await newApplication(postern);
    const tenant = await newSuperadmin(postern, { applicationId });

    const { error } = await tenant.send(SET, { input: { kind: 'magicLink', subject: 'Hello' } });
    expect(error.reason).toBe('SUPERADMIN_REQUIRED');
  });
});

test('a preview or a test tries a template without saving it', async () => {
  const app = await newApp();
  await app.get(SET, { kind: 'invitation', text: 'Saved {{link}}' });
  const draft = { kind: 'invitation', locale: 'de', subject: '{{organizationName}}: {{roles}}' };

  expect(await app.get(PREVIEW, draft)).toMatchObject({
    senderName: 'Orchard',
    locale: 'de',
    subject: 'Acme: Admin und Billing',
    text: expect.stringMatching(/^Saved https:/),
  });
  expect((await app.send(PREVIEW, { ...draft, html: '{{' })).code).toBe('BAD_USER_INPUT');

  const to = newEmail();
  await app.get(SEND_TEST, { ...draft, to });
  expect((await postern.mail.take(to)).subject).toBe('[Test] Acme: Admin und Billing');
  expect(await app.templates()).toMatchObject([{ locale: null, subject: null }]);
});

test('the command sets, shows, previews and deletes a template', async () => {
  const app = await newApp();
  const folder = mkdtempSync(join(tmpdir(), 'postern-mail-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, 'code.html');
  writeFileSync(file, '\ufeff<b>{{code}}</b>\r\n', 'utf16le');

  const run = (line) => runCommand(postern, ['mail', ...line.split(' '), '--application', app.id]);
  await run(`set signInCode --locale fr --subject Voilà --html ${file}`);
  expect((await run('list')).stdout).toMatch(/signInCode +fr +subject, html/);
  expect((await run('preview signInCode --locale fr')).stdout).toContain('Subject: Voilà');
  expect((await run('preview signInCode --locale fr --format html')).stdout).toContain(
    '<b>482913</b>',
  );
  expect((await run(`set magicLink --html ${file}`)).stderr).toContain('html: Must show {{link}}');
  expect((await run(`set magicLink --html ${folder}/none`)).stderr).toContain(`${folder}/none`);

  await run('set signInCode --locale fr --no-subject');
  expect(JSON.parse((await run('show signInCode --locale fr')).stdout)).toMatchObject({
    subject: null,
    html: '<b>{{code}}</b>',
  });

  await run('delete signInCode --locale fr');
  expect(await app.templates()).toEqual([]);
  expect((await runCommand(postern, ['mail', 'kinds'])).stdout).toMatch(
    /magicLink +link +lifetime/,
  );
});
