// Values that GraphQL lets through for a type, and that code behind it may not expect.
import { createRequire } from 'node:module';
import * as fc from 'fast-check';

// Vitest would import another copy of graphql than the one that Node gave the server.
const { getNullableType, isEnumType, isInputObjectType, isListType, isNonNullType } = createRequire(
  import.meta.url,
)('graphql');

const base64url = (text) => Buffer.from(text).toString('base64url');
const NIL = '00000000-0000-0000-0000-000000000000';

/** It does not compress, so it is too long for an index. */
const noise = (length) =>
  Array.from({ length }, (_, at) => String.fromCodePoint(0x4e00 + ((at * at * 31) % 20_000))).join(
    '',
  );

// None of these is a URL with a host, so no input makes Postern call anything but the test's peers.
// biome-ignore format: a line for each kind
const TEXTS = [
  '', ' ', '\t\r\n', '\u00a0', '\u200b', '\ufeff', '\u0301', '\u202eabc', '\u2028', '\x7f\x1b[0m',
  '\0', 'a\0b', '\ud800', '\uffff', '😀', '👩‍👩‍👧', 'İ', 'ß', 'ﷺ'.repeat(60), '１２３４５６', '٠١٢٣٤٥',
  "'", '"', '\\', '\\u0000', '%', '%00', '%zz', '_', '?', '??', '$1', '$&', ':*', '(', '[', '{a,b}', '& | !',
  '__proto__', 'constructor', 'toString', 'null', 'undefined', '{}', '[]', '{"a":1}', '*', '.*',
  '0', '-1', '1e999', 'NaN', '9'.repeat(40), '+', '+0', '000000',
  '.', '..', 'a.b', 'a.b.c', '-', '/', ':', '#', '=', '====', 'xn--', 'http://', 'https://[',
  '@', 'a@', '@a.example', 'a@b@c.example', '"a b"@c.example', 'a@xn--.example', 'é@é.example',
  '<a>', '<?xml version="1.0"?>', '<a xmlns:b="c"><b:d/></a>', '&amp;',
  '-----BEGIN CERTIFICATE-----\nAAAA\n-----END CERTIFICATE-----',
  '-----BEGIN PRIVATE KEY-----\nAAAA\n-----END PRIVATE KEY-----',
  NIL, base64url(NIL), base64url('\0'), base64url('null'), `${base64url('{}')}.${base64url('null')}.`,
  'a'.repeat(64), 'a'.repeat(255), 'a'.repeat(2000), 'a'.repeat(20_000), '😀'.repeat(100),
  noise(100), noise(250), noise(1000), noise(2000),
];

const text = fc.oneof(
  { arbitrary: fc.constantFrom(...TEXTS), weight: 5 },
  fc.string({ unit: 'binary', maxLength: 20 }),
);

const INTEGERS = [0, 1, -1, 2, 200, 32_768, 65_536, 86_400, 2 ** 31 - 1, -(2 ** 31)];
const integer = fc.oneof(fc.constantFrom(...INTEGERS), fc.integer());
const float = fc.oneof(integer, fc.constantFrom(0.5, 2 ** 53, 1e308, -1e308, 5e-324));

const instant = fc.constantFrom(
  '0001-01-01T00:00:00Z',
  '0001-01-01T00:00:00+23:59',
  '1969-12-31T23:59:59.999999999Z',
  '2038-01-19T03:14:08Z',
  '9999-12-31T23:59:59.999Z',
  '9999-12-31T23:59:59-23:59',
  '2030-02-30T00:00:00Z',
);

/** Text that is nearly right gets further than text that is plainly wrong. A URL keeps its host. */
function nearly(valid) {
  if (/^\w+:\/\//.test(valid)) return text.map((odd) => `${valid}/${odd}`);

  return fc.oneof(
    fc.constantFrom(valid.toUpperCase(), ` ${valid} `, valid.repeat(2)),
    fc.nat(valid.length).map((end) => valid.slice(0, end)),
    fc
      .tuple(fc.nat(valid.length), text, fc.nat(1))
      .map(([at, odd, drop]) => valid.slice(0, at) + odd + valid.slice(at + drop)),
  );
}

const oddText = (valid) => (typeof valid === 'string' ? fc.oneof(text, nearly(valid)) : text);

/** Either any JSON, or the valid JSON with one odd part. */
function oddJson(valid) {
  const any = fc.oneof(
    oddText(valid),
    float,
    fc.jsonValue({ maxDepth: 2 }),
    fc.dictionary(text, text, { maxKeys: 2, noNullPrototype: true }),
  );
  const parts = typeof valid === 'object' && valid ? Object.entries(valid) : [];

  const withOddPart = ([key, part]) =>
    oddJson(part).map((odd) => Object.assign(structuredClone(valid), { [key]: odd }));
  return fc.oneof(any, ...parts.map(withOddPart));
}

function oddValue(declared, valid, ids) {
  const type = getNullableType(declared);

  if (isListType(type)) {
    const item = oddValue(type.ofType, valid?.[0], ids);
    return fc.oneof(
      fc.array(item, { maxLength: 2 }),
      item.map((odd) => [...(valid ?? []), odd]),
      fc.constant([...(valid ?? []), ...(valid ?? [])]),
    );
  }
  if (isInputObjectType(type)) {
    const fields = oddFields(fieldsOf(type), valid, ids);
    return fc.oneof(...fields.map(({ arbitrary, put }) => arbitrary.map(put)));
  }
  if (isEnumType(type)) return fc.constantFrom(...type.getValues().map(({ name }) => name));

  const scalars = {
    String: oddText(valid),
    ID: fc.oneof({ arbitrary: fc.constantFrom(NIL, ...ids), weight: 3 }, fc.uuid(), oddText(valid)),
    Int: integer,
    Float: float,
    Boolean: fc.boolean(),
    DateTime: instant,
  };
  return scalars[type.name] ?? oddJson(valid);
}

/** What is tried in every field of a type, whatever the seed. */
function usualSuspects(declared) {
  const type = getNullableType(declared);
  if (isListType(type)) return [[], ...usualSuspects(type.ofType).map((item) => [item])];

  const suspects = {
    String: ['', 'a\0b', 'constructor', noise(1000)],
    ID: [NIL],
    Int: [0, -1, 2 ** 31 - 1],
  };
  return [...(suspects[type.name] ?? []), ...(isNonNullType(declared) ? [] : [null])];
}

const fieldsOf = (type) => Object.values(type.getFields());

/**
 * For each field, nested ones included: an `arbitrary` and some `examples` of odd values, and `put`,
 * which gives `valid` with that field alone changed, so that the odd value gets as far as it can.
 * `ids` are those of things that exist.
 */
export function oddFields(fields, valid, ids) {
  return fields.flatMap(({ name, type }) => {
    const inner = getNullableType(type);
    const put = (odd) => ({ ...valid, [name]: odd });
    if (!isInputObjectType(inner)) {
      return { put, arbitrary: oddValue(type, valid?.[name], ids), examples: usualSuspects(type) };
    }

    return oddFields(fieldsOf(inner), valid?.[name], ids).map((field) => ({
      ...field,
      put: (odd) => put(field.put(odd)),
    }));
  });
}
