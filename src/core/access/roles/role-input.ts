import { z } from 'zod';
import { errorTexts } from '../../../platform/errors/error-texts.ts';
import { lineOfText } from '../../../platform/formats/input.ts';
import { issueText } from '../../../platform/formats/issue-text.ts';
import { roleLimits, slugOf } from '../organization-input.ts';
import { SUPERADMIN } from '../permissions.ts';

/** What defines a role or a role template. */
export const newRole = z.object({
  slug: slugOf(roleLimits.slug).refine(
    (slug) => slug !== SUPERADMIN,
    issueText(errorTexts.reserved()),
  ),
  name: lineOfText(roleLimits.name),
  description: z
    .preprocess((text) => text || null, lineOfText(roleLimits.description).nullable())
    .optional(),
  permissions: z.array(z.string()),
});

export const roleChanges = newRole.omit({ slug: true }).partial();
