import { createRequire } from 'node:module';
import { checkDocument } from '../../../../src/api/graphql/limits/check-document.ts';
import { requestLimits } from '../../../../src/api/graphql/limits/limits.ts';

// Vitest would import another copy of graphql than the one that Node gave the server.
const graphql = createRequire(import.meta.url)('graphql');
const { getNamedType, getNullableType, isAbstractType, isLeafType, isListType } = graphql;

const FIELDS_IN_A_DOCUMENT = 120;
const INTROSPECTION_LISTS = ['fields', 'inputFields', 'interfaces', 'possibleTypes'];

/** GraphQL's own validation refuses a third of the introspection lists below two others. */
function isTooDeep(path) {
  const lists = path.filter((name) => INTROSPECTION_LISTS.includes(name));
  return lists.length > 2 || path.length >= requestLimits.depth.max - 1;
}

function passesLimits(document) {
  try {
    checkDocument(document);
    return true;
  } catch {
    return false;
  }
}

/**
 * Writes documents that stay within the limits on a request, and make as much of them as they can:
 * with cycles, lists, full pages, aliases and long names. It prefers fields that it has not used, so
 * a new field is soon tried. `random` gives numbers below 1, and `argumentsOf` a field's valid arguments.
 */
export function createDocumentWriter(schema, random, argumentsOf) {
  const used = new Set();
  const below = (count) => Math.floor(random() * count);

  function write(call, rootType, pageSize) {
    const chosen = new Set();
    const left = { fields: FIELDS_IN_A_DOCUMENT, aliases: requestLimits.aliases.max };

    function aliasesFor(field) {
      const count = Math.min(left.aliases, random() < 0.3 ? below(12) : 0);
      left.aliases -= count;

      const length = random() < 0.5 ? 1 : requestLimits.nameLength.max - 3;
      return Array.from(
        { length: count },
        (_, n) => `${'a'.repeat(length)}${left.aliases + n}: ${field}`,
      );
    }

    function selectField(type, field, path, inList) {
      const name = `${type.name}.${field.name}`;
      const isLeaf = isLeafType(getNamedType(field.type));
      const isNew = !used.has(name) && !chosen.has(name);
      if (!isLeaf && isTooDeep([...path, field.name])) return [];
      if (!isNew && (left.fields <= 0 || random() < (isLeaf ? 0.6 : 0.4))) return [];

      chosen.add(name);
      left.fields -= 1;

      const first = field.args.some((arg) => arg.name === 'first') ? [`first: ${pageSize}`] : [];
      const given = [...first, ...argumentsOf(name)];
      const text = given.length > 0 ? `${field.name}(${given})` : field.name;
      if (isLeaf) return [text, ...aliasesFor(text)];

      // The aliases get a small selection of their own, since aliases below them would count again.
      const isList = isListType(getNullableType(field.type));
      const whole = `${text} ${select(field.type, [...path, field.name], inList || isList)}`;
      return [whole, ...(inList || isList ? aliasesFor(`${text} { __typename }`) : [])];
    }

    function select(declared, path, inList) {
      const type = getNamedType(declared);
      if (isLeafType(type)) return '';

      // Two members of a union may have a field of one name and of different types.
      const members = isAbstractType(type) ? schema.getPossibleTypes(type) : [type];
      const fresh = members.filter(({ name }) => !used.has(name));
      const choices = fresh.length > 0 ? fresh : members;
      const member = choices[below(choices.length)];
      chosen.add(member.name);

      const fields = Object.values(member.getFields())
        .map((field) => ({ field, order: random() }))
        .sort((a, b) => a.order - b.order)
        .flatMap(({ field }) => selectField(member, field, path, inList));
      return `{ ... on ${member.name} { __typename ${fields.join(' ')} } }`;
    }

    return { document: call(select(rootType, [], isListType(getNullableType(rootType)))), chosen };
  }

  return {
    /** Each `Type.field` that a document has had so far. */
    used,

    /** `call` puts a selection of `type` into a whole document. */
    write(call, type) {
      for (const pageSize of [200, 200, 50, 50, 12, 12, 4, 4, 2, 1, 1, 1]) {
        const { document, chosen } = write(call, type, pageSize);
        if (!passesLimits(document)) continue;

        for (const name of chosen) used.add(name);
        return document;
      }
      throw new Error(`No document for ${type} passed the limits.`);
    },
  };
}
