import { z } from 'zod';
import { asShape, type Shape } from './file/shape.ts';
import { chosenKey, type Kind } from './kind.ts';
import { kindsOwnedBy } from './kinds/all-kinds.ts';

export const FILE_VERSION = 1;

/** The keys that say which thing is meant, beside its settings. */
export const identity = z.object({
  id: z
    .uuid('Must be a UUID.')
    .toLowerCase()
    .optional()
    .describe('The id that it has, or is to get. By default each server chooses its own.'),
  formerKey: chosenKey.optional().describe('The key that it had, if you have changed the key.'),
});

const shapes = new Map<z.ZodType, Shape>();

function shapeOf(schema: z.ZodType): Shape {
  const { $schema: _, ...shape } =
    shapes.get(schema) ?? z.toJSONSchema(schema, { io: 'input', target: 'draft-7' });
  shapes.set(schema, shape);
  return shape;
}

export function secretsOf(kind: Kind): string[] {
  const settings = Object.entries(shapeOf(kind.settings).properties ?? {});
  return settings.filter(([, shape]) => asShape(shape).writeOnly).map(([name]) => name);
}

/** A host and a path of short lower-case words, such as `/v1/sign-up`, leave no room for a token. */
const PLAIN_URL = /^https?:\/\/[^/?#@]+(\/[a-z]{1,15}([-_.][a-z]{1,15}){0,2}\d{0,2})*\/?$/;

/** Whether a setting's value must stay out of exports and differences. */
export function isHidden(kind: Kind, name: string, value: unknown): boolean {
  if (value === null || !secretsOf(kind).includes(name)) return false;
  return name !== 'url' || !PLAIN_URL.test(String(value));
}

function thingOf(kind: Kind): Shape {
  const settings = shapeOf(kind.settings);
  const { id, formerKey } = shapeOf(identity).properties ?? {};

  return {
    ...settings,
    properties: {
      ...settings.properties,
      ...(kind.keying?.mayPinId && id && { id }),
      ...(kind.keying && formerKey && { formerKey }),
      ...sectionsOf(kind),
    },
  };
}

function sectionOf(kind: Kind): Shape {
  if (!kind.key) return { anyOf: [thingOf(kind), { type: 'null' }] };
  return { type: 'object', propertyNames: shapeOf(kind.key), additionalProperties: thingOf(kind) };
}

function sectionsOf(owner?: Kind): Record<string, Shape> {
  const sections = kindsOwnedBy(owner).map((kind): [string, Shape] => [
    kind.section,
    { ...sectionOf(kind), description: kind.description },
  ]);
  return Object.fromEntries(sections);
}

/** The shape of a whole file, once its references are filled in. */
export function fileShape(): Shape {
  return {
    type: 'object',
    properties: {
      $schema: { description: 'Where an editor finds this schema.', type: 'string' },
      version: {
        description: "The version of the file's format.",
        type: 'integer',
        const: FILE_VERSION,
      },
      ...sectionsOf(),
    },
    patternProperties: { '^x-': { description: 'Ignored. A place for YAML anchors.' } },
    required: ['version', 'directories'],
    additionalProperties: false,
  };
}
