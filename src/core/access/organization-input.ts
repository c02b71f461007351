import { z } from 'zod';
import { errorTexts } from '../../platform/errors/error-texts.ts';
import { lineOfText } from '../../platform/formats/input.ts';
import { issueText } from '../../platform/formats/issue-text.ts';

export const MAX_NAME_LENGTH = 160;

export function slugOf(maxLength: number): z.ZodString {
  return z
    .string()
    .max(maxLength, issueText(errorTexts.tooLong({ max: maxLength })))
    .regex(/^[a-z0-9]([a-z0-9-]*[a-z0-9])?$/, issueText(errorTexts.notASlug()));
}

export const roleLimits = {
  /** The most roles that an organization can have, and that one member can. */
  count: 100,
  ofMember: 10,
  /** The most role templates of a directory. They do not count as an organization's own roles. */
  templates: 50,
  slug: 40,
  name: 80,
  description: 500,
};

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
    (slugs) => slugs.length <= roleLimits.ofMember,
    issueText(errorTexts.tooManyRolesOfMember({ max: roleLimits.ofMember })),
  );
