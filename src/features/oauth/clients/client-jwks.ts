import { createPublicKey, type JsonWebKey } from 'node:crypto';
import { z } from 'zod';
import { clientLimits } from './client-limits.ts';

const PRIVATE_MEMBERS = ['d', 'p', 'q', 'dp', 'dq', 'qi', 'oth', 'k', 'priv'];
const CURVES = ['P-256', 'P-384', 'P-521', 'Ed25519'];
const RSA_BITS = { min: 2048, max: 8192 };

const label = z.string().regex(/^[ -~]{1,255}$/, 'Must be 1 to 255 ASCII characters.');
const encoded = (maxLength: number) =>
  z
    .string()
    .max(maxLength)
    .regex(/^[\w-]+={0,2}$/, 'Must be in base64url.')
    .optional();

/** Other members, such as a chain of certificates, are dropped. */
const publicMembers = z.object({
  kty: z.enum(['RSA', 'EC', 'OKP'], 'Must be RSA, EC or OKP.'),
  kid: label.optional(),
  use: label.optional(),
  alg: label.optional(),
  crv: z.enum(CURVES, `Must be one of ${CURVES.join(', ')}.`).optional(),
  x: encoded(100),
  y: encoded(100),
  n: encoded(1400),
  // A huge exponent would make every check of a signature slow.
  e: encoded(8),
});

function findKeyProblem(key: JsonWebKey): string | undefined {
  try {
    const bits = createPublicKey({ key, format: 'jwk' }).asymmetricKeyDetails?.modulusLength;
    if (bits === undefined || (bits >= RSA_BITS.min && bits <= RSA_BITS.max)) return undefined;
    return `Must have from ${RSA_BITS.min} to ${RSA_BITS.max} bits.`;
  } catch {
    return 'Must be a valid public key.';
  }
}

const publicKey = z
  .record(z.string(), z.unknown(), 'Must be a JSON Web Key.')
  .refine(
    (key) => PRIVATE_MEMBERS.every((member) => !(member in key)),
    'Holds a private or shared key. Give only the public key.',
  )
  .pipe(
    publicMembers.superRefine((key, context) => {
      const problem = findKeyProblem(key);
      if (problem) context.addIssue(problem);
    }),
  );

/** The public keys that check a client's `private_key_jwt` assertions. */
export const clientJwks = z.object(
  {
    keys: z
      .array(z.unknown(), 'Must be a list of keys.')
      .min(1, 'Must hold a key.')
      .max(clientLimits.keys.max)
      .pipe(z.array(publicKey))
      .refine((keys) => {
        const ids = keys.flatMap(({ kid }) => kid ?? []);
        return new Set(ids).size === ids.length;
      }, 'Must not hold two keys with one kid.'),
  },
  'Must be a JSON Web Key Set, as in {"keys": [...]}.',
);
