import { beforeAll, expect, it } from 'vitest';
import { plain } from '../../kit/areas/pictures.js';
import {
  bearer,
  encodeUpload,
  openPost,
  uploadAvatar,
  useStopwatch,
} from '../../kit/areas/uploads.js';
import { newPerson } from '../../kit/people.js';
import { usePostern } from '../../kit/postern.js';

const MEBIBYTE = 2 ** 20;
const FORM = { 'content-type': 'multipart/form-data; boundary=b' };

const postern = usePostern();
let people;
let bystander;
let picture;
beforeAll(async () => {
  [bystander, ...people] = await Promise.all(Array.from({ length: 7 }, () => newPerson(postern)));
  picture = await plain(8, 8).jpeg().toBuffer();
});

const photoOf = (mebibytes) => Buffer.concat([picture], mebibytes * MEBIBYTE);
const open = (headers) => openPost(`${postern.url}/graphql`, headers);

/** Starts more uploads than fit, and returns once one is refused, which shows the room is full. */
async function fillRoom(owners, mebibytes, { declared = true } = {}) {
  const length = declared ? { 'content-length': mebibytes * MEBIBYTE } : {};
  const stalled = owners.map((owner) => open({ ...bearer(owner), ...FORM, ...length }));

  const start = '--b\r\ncontent-disposition: form-data; name="0"; filename="a"\r\n\r\n';
  for (const { send } of stalled) {
    send(start);
    if (!declared) send(Buffer.alloc(mebibytes * MEBIBYTE));
  }
  expect(await Promise.race(stalled.map(({ outcome }) => outcome))).toMatchObject({
    code: 'UNAVAILABLE',
    retryAfter: 2,
  });
  return stalled;
}

it.each([
  ['one user', () => fillRoom(Array(5).fill(people[0]), 20)],
  [
    'one user, of no declared size',
    () => fillRoom(Array(5).fill(people[0]), 20, { declared: false }),
  ],
  ['five users', () => fillRoom(people.slice(0, 5), 20)],
])('takes a photo while the stalled uploads of %s fill the room', async (_, fill) => {
  await fill();
  expect((await uploadAvatar(postern, photoOf(8), bearer(bystander))).avatarUrl).toMatch(/webp$/);
});

it('takes the largest photo in place of smaller uploads, once they have stalled', async () => {
  const skip = useStopwatch();
  await fillRoom(people, 15);

  skip(3);
  expect((await uploadAvatar(postern, photoOf(20), bearer(bystander))).avatarUrl).toMatch(/webp$/);
});

it('lets a user try again while their own broken uploads fill the room', async () => {
  const skip = useStopwatch();
  await fillRoom(Array(5).fill(people[0]), 20);

  skip(3);
  expect((await uploadAvatar(postern, photoOf(8), bearer(people[0]))).avatarUrl).toMatch(/webp$/);
});

it("keeps a slow phone's place while others crowd in", async () => {
  const skip = useStopwatch();
  const { body, headers } = await encodeUpload(photoOf(4), bystander);
  const phone = open({ ...headers, 'content-length': body.length });
  await phone.send(body.subarray(0, -1000));

  skip(10);
  await fillRoom(people, 20);
  phone.end(body.subarray(-1000));
  expect((await phone.outcome).avatarUrl).toMatch(/webp$/);
});

it('has room again once uploads have ended or broken off', async () => {
  for (const { breakOff } of await fillRoom(people.slice(0, 5), 20)) breakOff();

  // Each of these finds no room if the four before it have kept theirs.
  const file = Buffer.alloc(20 * MEBIBYTE);
  for (let count = 0; count < 5; count += 1) {
    const reason = async () => (await uploadAvatar(postern, file, bearer(bystander))).reason;
    await expect.poll(reason, { timeout: 30_000 }).toBe('UNSUPPORTED_FORMAT');
  }
  expect(postern.logLines.filter((line) => line.includes('A request failed'))).toEqual([]);
});

it("puts one user's many pictures behind another user's first", async () => {
  const finished = [];
  const upload = async (person) => {
    const { avatarUrl } = await uploadAvatar(postern, picture, bearer(person));
    finished.push(avatarUrl && person);
  };

  const many = Array.from({ length: 7 }, () => upload(people[0]));
  await Promise.race(many);
  await Promise.all([...many, upload(bystander)]);

  expect(finished).not.toContain(undefined);
  expect(finished.at(-1)).toBe(people[0]);
});

it.each([
  ['has no boundary', { 'content-type': 'multipart/form-data' }, 'x', /well-formed/],
  ['is empty', FORM, '', /well-formed/],
  ['ends in a header', FORM, '--b\r\ncontent-dispo', /well-formed/],
  [
    'ends in a part',
    FORM,
    '--b\r\ncontent-disposition: form-data; name="0"\r\n\r\nx',
    /well-formed/,
  ],
  ['has countless parts', FORM, `${'--b\r\na: b\r\n\r\n\r\n'.repeat(99)}--b--`, /at most 16 parts/],
])('refuses a form that %s', async (_, headers, body, message) => {
  const { end, outcome } = open({ ...bearer(bystander), ...headers });
  end(body);
  expect(await outcome).toMatchObject({
    code: 'BAD_USER_INPUT',
    message: expect.stringMatching(message),
  });
});
