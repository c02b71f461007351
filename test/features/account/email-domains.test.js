import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { normalizeDomain } from '../../../src/platform/formats/email-address.ts';

const label = fc.oneof(
  fc.stringMatching(/^[a-z0-9-]{0,6}$/),
  fc.constantFrom('com', 'xn--mnchen-3ya', 'xn--a', 'xn--', '0x7f', '0x', '127', 'a'.repeat(64)),
);

// Only lower-case ASCII can skip the IDNA conversion, so its upper case shows what that gives.
test('a domain has one spelling, whatever its letter case', () => {
  const property = fc.property(fc.array(label, { minLength: 1, maxLength: 4 }), (labels) => {
    const domain = labels.join('.');
    expect(normalizeDomain(domain)).toBe(normalizeDomain(domain.toUpperCase()));
  });
  fc.assert(property, { seed: 1, numRuns: 5000 });

  expect(normalizeDomain('xn--mnchen-3ya.de')).toBe('münchen.de');
  expect(normalizeDomain('mail.example.com')).toBe('mail.example.com');
});
