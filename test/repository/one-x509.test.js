import { createRequire } from 'node:module';
import { expect, it } from 'vitest';

// Two copies register in one global container, and the one that loads second breaks the other.
it('shares one copy of @peculiar/x509 with the passkey library', () => {
  const own = createRequire(import.meta.url);
  const theirs = createRequire(own.resolve('@simplewebauthn/server'));

  expect(theirs.resolve('@peculiar/x509')).toBe(own.resolve('@peculiar/x509'));
});
