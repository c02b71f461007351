import { z } from 'zod';
import { lineOfText } from '../../platform/formats/input.ts';

const MAX_NAME_LENGTH = 160;
const MAX_ROLES_OF_MEMBER = 10;

export function slugOf(maxLength: number): z.ZodString {
  return z
    .string()
    .max(maxLength, `Must be at most ${maxLength} characters.`)
    .regex(/^[a-z0-9]([a-z0-9-]*[a-z0-9])?$/, 'Must be made of a-z, 0-9 and inner hyphens.');
}

export const organizationName = lineOfText(MAX_NAME_LENGTH);

export const newOrganization = z.object({
  name: organizationName,
  slug: slugOf(MAX_NAME_LENGTH).nullable().default(null),
});

export type NewOrganization = z.output<typeof newOrganization>;

export const roleSlugs = z
  .array(z.string())
  .transform((slugs) => [...new Set(slugs)].sort())
  .refine(
    (slugs) => slugs.length <= MAX_ROLES_OF_MEMBER,
    `Must have at most ${MAX_ROLES_OF_MEMBER} roles.`,
  );
