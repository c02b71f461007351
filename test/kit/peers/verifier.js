import { randomUUID } from 'node:crypto';
import { createVerifier } from '@postern/verify';
import { decodeProtectedHeader, generateKeyPair, SignJWT } from 'jose';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { createServiceKey } from '../../../src/features/revocations/service-keys.ts';
import { asOperator } from '../areas/superadmin.js';

export async function newServiceKey(postern, name = randomUUID()) {
  return createServiceKey(await asOperator(postern), { name });
}

/** The service key of a server that renders pages. */
export async function newRenewingKey(postern) {
  return createServiceKey(await asOperator(postern), { name: randomUUID(), renewsSessions: true });
}

/** A person's token as it is, but for the signature. */
export async function signedWithAnotherKey({ accessToken, claims }) {
  const { privateKey } = await generateKeyPair('RS256');
  return new SignJWT(claims)
    .setProtectedHeader(decodeProtectedHeader(accessToken))
    .sign(privateKey);
}

/** Lifts the verifier's limit of three seconds, which a busy machine can pass. */
export function patient(send = (...request) => fetch(...request)) {
  return (url, init) => send(url, { ...init, signal: null });
}

/** `verdict` gives `accepted` or the error's code. `settled` reads the feed first. */
async function openVerifier(postern, options) {
  const problems = [];
  const verifier = createVerifier({
    issuer: postern.runtime.config.publicUrl,
    audience: 'postern',
    serviceKey: await newServiceKey(postern),
    onError: (error) => problems.push(error.message),
    ...options,
    fetch: patient(options?.fetch),
  });

  const verdict = (holder) =>
    verifier.verify(holder?.accessToken ?? holder).then(
      () => 'accepted',
      (error) => error.code ?? Promise.reject(error),
    );
  const settled = (holder) => verifier.sync().then(() => verdict(holder));
  return { ...verifier, verdict, settled, problems };
}

/** A verifier for one test. */
export async function newVerifier(postern, options) {
  const verifier = await openVerifier(postern, options);
  onTestFinished(verifier.close);
  return verifier;
}

/** One verifier for a file. The object is filled in before the first test. */
export function useVerifier(postern, options) {
  const verifier = {};
  beforeAll(async () => void Object.assign(verifier, await openVerifier(postern, options)));
  afterAll(() => verifier.close?.());
  return verifier;
}
