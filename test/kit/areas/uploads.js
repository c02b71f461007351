import { request } from 'node:http';
import { json } from 'node:stream/consumers';
import { onTestFinished, vi } from 'vitest';
import { mutation } from '../client.js';

export const UPLOAD = mutation('uploadAvatar', 'UploadAvatarInput', 'user { avatarUrl version }');

export const bearer = ({ accessToken }) => ({ authorization: `Bearer ${accessToken}` });

function avatarForm(file, parts) {
  const form = new FormData();
  const fields = {
    operations: JSON.stringify({ query: UPLOAD, variables: { input: { image: null } } }),
    map: '{"0": ["variables.input.image"]}',
    0: new File([file], 'IMG_0001.JPG', { type: 'image/jpeg' }),
    ...parts,
  };
  for (const [name, value] of Object.entries(fields)) form.append(name, value);
  return form;
}

function outcomeOf({ data, errors }) {
  return { ...data?.uploadAvatar?.user, message: errors?.[0].message, ...errors?.[0].extensions };
}

/** Returns the user's new `avatarUrl` and `version`, or the error's message and extensions. */
export async function uploadAvatar(postern, file, headers, parts) {
  const body = avatarForm(file, parts);
  const response = await fetch(`${postern.url}/graphql`, { method: 'POST', headers, body });
  return outcomeOf(await response.json());
}

/** The bytes of an upload, and the headers that go with them. */
export async function encodeUpload(file, person) {
  const encoded = new Response(avatarForm(file));
  const body = Buffer.from(await encoded.arrayBuffer());
  return { body, headers: { ...bearer(person), ...Object.fromEntries(encoded.headers) } };
}

/** Opens a POST whose body the test sends. `outcome` has the code `CLOSED` if no answer comes. */
export function openPost(url, headers) {
  const sending = request(url, { method: 'POST', headers, agent: false });
  sending.setHeader('connection', 'keep-alive').flushHeaders();
  onTestFinished(() => void sending.destroy());

  const outcome = new Promise((resolve, reject) =>
    sending.on('response', resolve).on('error', reject),
  )
    .then(json)
    .then(outcomeOf, () => ({ code: 'CLOSED' }));
  return {
    outcome,
    send: (bytes) => new Promise((resolve) => sending.write(bytes, resolve)),
    end: (bytes) => sending.end(bytes),
    breakOff: () => sending.destroy(),
  };
}

/** Returns a function that moves the monotonic clock, by which the server times its clients. */
export function useStopwatch() {
  const realNow = performance.now.bind(performance);
  let ahead = 0;
  const spy = vi.spyOn(performance, 'now').mockImplementation(() => realNow() + ahead);
  onTestFinished(() => spy.mockRestore());

  return (seconds) => {
    ahead += seconds * 1000;
  };
}
