import { randomInt, randomUUID } from 'node:crypto';
import { onTestFinished } from 'vitest';
import { CREATE_CODE } from '../../core/applications/operations.js';
import { newApiKey } from '../../kit/areas/api-keys.js';
import { newKeys, REGISTER_DEVICE } from '../../kit/areas/devices.js';
import { enrollTotp, reachGate } from '../../kit/areas/mfa.js';
import {
  addProvider,
  LINK_IDENTITY,
  runFlow,
  START_LINK,
  vouchedFor,
} from '../../kit/areas/oauth.js';
import { newOrganization } from '../../kit/areas/organizations.js';
import { registerPasskey } from '../../kit/areas/passkeys.js';
import { tinyImage } from '../../kit/areas/tiny-image.js';
import { mutation } from '../../kit/client.js';
import { startOpenIdServer } from '../../kit/peers/oauth/openid-server.js';
import { newPerson, REFRESH, REQUEST_RESET, SIGN_IN } from '../../kit/people.js';
import { about, UPDATE_USER } from './operations.js';

const word = (kind) => `${kind}${randomUUID().slice(0, 8)}`;
const address = (kind) => `${word(kind)}@example.com`;

function newPersonalData() {
  const words = [
    'name',
    'metadata',
    'note',
    'externalId',
    'browser',
    'label',
    'subject',
    'keyName',
    'fingerprint',
  ];
  return {
    ...Object.fromEntries(words.map((kind) => [kind, word(kind)])),
    email: address('own'),
    nextEmail: address('next'),
    codeEmail: address('codes'),
    providerEmail: address('provider'),
    phone: `+614123${randomInt(10_000, 99_999)}`,
    ip: `2001:db8::${randomInt(1000, 9999)}`,
  };
}

/** Uses every feature that stores something about a person, and gives them with their `data`. */
export async function fillAccount(postern, root) {
  const data = newPersonalData();
  const { email, label } = data;
  const api = postern.api.with({ 'x-forwarded-for': data.ip, 'user-agent': data.browser });
  const profile = { email, displayName: data.name, metadata: { hobby: data.metadata } };
  const org = await newOrganization(postern);
  const person = await org.addMember(['admin'], await newPerson(postern, { api, ...profile }));
  const run = (name, type, input) => person.get(mutation(name, type, '__typename'), { input });

  await root.get(UPDATE_USER, about(person, { adminMetadata: { note: data.note } }));
  await postern.sql('update users set external_id = $2 where id = $1', [
    person.id,
    data.externalId,
  ]);
  await api.get(REFRESH, { input: { refreshToken: person.refreshToken } });
  await api.send(SIGN_IN, { input: { email, password: 'a slip of the fingers' } });

  const google = await startOpenIdServer('GOOGLE');
  onTestFinished(() => google.stop());
  await addProvider(postern, google);
  const there = vouchedFor(data.providerEmail, { sub: data.subject });
  await person.get(LINK_IDENTITY, {
    input: await runFlow(person, START_LINK, { provider: 'google' }, google, there),
  });

  await enrollTotp(postern, person, { label });
  await registerPasskey(postern, person, { label });
  await run('enrollSms', 'EnrollSmsInput', { phone: data.phone });
  await run('enrollEmail', 'EnrollEmailInput', { email: data.codeEmail });
  await person.get('mutation { trustBrowser { token } }');
  await reachGate(api, email);

  const device = { fingerprint: data.fingerprint, publicKey: newKeys().publicKey, label };
  await person.get(REGISTER_DEVICE, { input: device });

  await run('uploadAvatar', 'UploadAvatarInput', { image: await tinyImage() });
  await run('requestEmailChange', 'EmailInput', { email: data.nextEmail });
  await api.get(REQUEST_RESET, { input: { email } });
  await run('requestMagicLink', 'RequestMagicLinkInput', { email });
  await person
    .with({ 'idempotency-key': randomUUID() })
    .get(mutation('updateProfile', 'UpdateProfileInput', 'user { displayName }'), { input: {} });

  const key = await newApiKey(org, {
    creator: person,
    name: data.keyName,
    scopes: ['members.invite'],
    allowedIps: [data.ip],
  });
  await org.invite(undefined, ['member'], person);
  await org.invite(undefined, [], key);
  await (await newOrganization(postern)).invite(email);
  await root.get(CREATE_CODE, { input: { email, label: data.name } });
  await postern.mail.all(email);

  return { ...person, data, key, org };
}
