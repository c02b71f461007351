import type { z } from 'zod';

/** A JSON Schema. It says how to read each value, so that `007` can be a name and `no` a language. */
export type Shape = z.core.JSONSchema.JSONSchema;

export function asShape(shape: Shape | unknown[] | boolean | undefined): Shape {
  return typeof shape === 'object' && !Array.isArray(shape) ? shape : {};
}

/** Takes null out of a shape's types. A value of a shape with no single type is read as YAML has it. */
export function withoutNull(shape: Shape): { shape: Shape; isNullable: boolean } {
  const choices = shape.anyOf ?? [shape.type].flat().map((type) => ({ ...shape, type }));
  const [only, ...others] = choices.filter(({ type }) => type !== 'null');
  if (!only?.type || others.length > 0) return { shape: {}, isNullable: true };

  return { shape: only, isNullable: choices.length > 1 };
}
