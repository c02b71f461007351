import { postForm } from './token.js';

export const DEVICE_GRANT = 'urn:ietf:params:oauth:grant-type:device_code';

export function askForCodes(postern, client, form, headers) {
  return postForm(postern, '/oauth/device', { client_id: client.publicId, ...form }, headers);
}

/** The answer of the device authorization endpoint, with `poll(more, server)` for its client. */
export async function startDevice(postern, client, form = { scope: 'openid' }) {
  const { status, body } = await askForCodes(postern, client, form);
  if (status !== 200) throw new Error(JSON.stringify(body));

  const { device_code } = body;
  const usual = { grant_type: DEVICE_GRANT, client_id: client.publicId, device_code };
  const poll = (more, server = postern) => postForm(server, '/oauth/token', { ...usual, ...more });
  return { ...body, poll };
}
