import { generateKeyPairSync, hash, randomBytes, sign } from 'node:crypto';
import { isoCBOR } from '@simplewebauthn/server/helpers';
import { mutation } from '../client.js';
import { CONFIRMED, GATE_RESULT } from './mfa.js';

export const START_REGISTRATION = mutation(
  'startPasskeyRegistration',
  'StartPasskeyRegistrationInput',
  'options',
);
export const FINISH_REGISTRATION = mutation(
  'finishPasskeyRegistration',
  'FinishPasskeyRegistrationInput',
  CONFIRMED,
);
export const CANCEL_REGISTRATION = mutation(
  'cancelPasskeyRegistration',
  'CancelPasskeyRegistrationInput',
);
export const START_SIGN_IN = 'mutation { startPasskeySignIn { options } }';
export const PASSKEY_SIGN_IN = mutation('signInWithPasskey', 'SignInWithPasskeyInput', GATE_RESULT);
export const START_MFA = mutation('startMfaPasskey', 'MfaTokenInput', 'options');
export const START_STEP_UP = 'mutation { startStepUpPasskey { options } }';

const [PRESENT, VERIFIED, HAS_CREDENTIAL] = [0x01, 0x04, 0x40];
const encode = (bytes) => Buffer.from(bytes).toString('base64url');
const sha256 = (data) => hash('sha256', data, 'buffer');

/**
 * A browser at `origin` with an authenticator that holds one ES256 credential. The last argument
 * of `create` and `get` changes what it claims. test/system/passkeys.test.js uses a real browser.
 */
export function newAuthenticator(origin, rawId = randomBytes(32)) {
  const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const { x, y } = publicKey.export({ format: 'jwk' });
  const point = (text) => new Uint8Array(Buffer.from(text, 'base64url'));
  const coseKey = isoCBOR.encode(
    new Map([
      [1, 2],
      [3, -7],
      [-1, 1],
      [-2, point(x)],
      [-3, point(y)],
    ]),
  );
  const credential = { id: encode(rawId), rawId: encode(rawId), type: 'public-key' };
  let uses = 0;

  function begin(type, { challenge }, rpId, flags, claims) {
    const { verified = true, counter = uses++ } = claims;
    const state = Buffer.alloc(5);
    state.writeUInt8(flags | PRESENT | (verified ? VERIFIED : 0));
    state.writeUInt32BE(counter, 1);

    return {
      clientData: Buffer.from(JSON.stringify({ type, challenge, origin: claims.origin ?? origin })),
      data: Buffer.concat([sha256(claims.rpId ?? rpId), state]),
    };
  }

  function create(options, claims = {}) {
    const { clientData, data } = begin(
      'webauthn.create',
      options,
      options.rp.id,
      HAS_CREDENTIAL,
      claims,
    );
    const aaguid = Buffer.alloc(16);
    const authData = Buffer.concat([data, aaguid, Buffer.of(0, rawId.length), rawId, coseKey]);
    const parts = {
      fmt: claims.format ?? 'none',
      attStmt: new Map(),
      authData: new Uint8Array(authData),
    };

    const attestationObject = encode(isoCBOR.encode(new Map(Object.entries(parts))));
    const response = { clientDataJSON: encode(clientData), attestationObject, transports: ['usb'] };
    return { ...credential, response };
  }

  function get(options, claims = {}) {
    const { clientData, data } = begin('webauthn.get', options, options.rpId, 0, claims);
    const signature = encode(sign('sha256', Buffer.concat([data, sha256(clientData)]), privateKey));

    const response = {
      clientDataJSON: encode(clientData),
      authenticatorData: encode(data),
      signature,
    };
    return { ...credential, response };
  }

  return { id: credential.id, rawId, create, get };
}

/** Gives the authenticator, with the payload of the registration on it. */
export async function registerPasskey(postern, client, { mfaToken, label, origin, claims } = {}) {
  const authenticator = newAuthenticator(origin ?? new URL(postern.url).origin);
  const { options } = await client.get(START_REGISTRATION, { input: { mfaToken } });
  const input = { mfaToken, label, passkey: authenticator.create(options, claims) };

  return { ...authenticator, ...(await client.get(FINISH_REGISTRATION, { input })) };
}

/** The input of `signInWithPasskey`. */
export async function passkeyInput(api, authenticator, claims) {
  return { passkey: authenticator.get((await api.get(START_SIGN_IN)).options, claims) };
}
