import { MAX_DISPLAY_NAME_LENGTH } from '../../../core/users/profile-input.ts';
import { isId } from '../../../platform/crypto/ids.ts';
import { normalizeEmail } from '../../../platform/formats/email-address.ts';
import { normalizeTag } from '../../../platform/languages/language-tags.ts';
import { checkMetadata } from '../fields/check-metadata.ts';
import { cleanId, cleanLine } from '../fields/clean-text.ts';
import { quote, RowError } from '../row.ts';
import type { ReadContext } from '../sources/source.ts';
import type { UserDraft, UserRecord } from '../user-record.ts';
import { normalizeFactors, normalizeIdentities } from './normalize-credentials.ts';

/** Applies the validation that all sources share, so that the database never rejects a record. */
export function normalizeUser(draft: UserDraft, context: ReadContext): UserRecord {
  const email = checkEmail(draft.email);
  if (draft.id && !isId(draft.id)) throw new RowError(`the id ${quote(draft.id)} is not a UUID`);

  const { linked, unlinked } = normalizeIdentities(draft.identities ?? [], context);
  const factors = normalizeFactors(draft);
  const lostFactor = draft.hadSecondFactor === true && factors.length === 0;

  if (lostFactor) {
    context.warn('the second factor is not in the export, so the user must enroll a new one');
  }

  const imported = { ...draft.profile, ...(unlinked.length > 0 && { identities: unlinked }) };
  const metadata = draft.metadata ?? {};
  const adminMetadata = {
    ...(Object.keys(imported).length > 0 && { imported }),
    ...draft.adminMetadata,
  };

  checkMetadata({ metadata, adminMetadata }, context.warn);

  return {
    id: draft.id?.toLowerCase() ?? null,
    externalId: draft.externalId ? cleanId('the old id', draft.externalId) : null,
    email,
    emailVerified: draft.emailVerified ?? false,
    contested: draft.contested ?? false,
    displayName: cleanLine('the name', draft.displayName, MAX_DISPLAY_NAME_LENGTH),
    locale: readLocale(draft.locale, context),
    metadata,
    adminMetadata,
    createdAt: draft.createdAt ?? context.now,
    lastSignInAt: draft.lastSignInAt ?? null,
    disabled: draft.disabled ?? false,
    superadmin: draft.superadmin ?? false,
    // A user whose second factor could not be imported must set up a new one.
    mfaRequired: draft.mfaRequired || lostFactor,
    enrollment: draft.enrollment === undefined ? 'ACTIVE' : draft.enrollment,
    passwordHash: draft.passwordHash ?? null,
    identities: linked,
    factors,
  };
}

function readLocale(typed: string | undefined, context: ReadContext): string | null {
  if (typed === undefined) return null;

  const locale = normalizeTag(typed);
  if (locale === null) context.warn('a locale that is no language tag was left out');
  return locale;
}

function checkEmail(typed: string | undefined): string {
  if (typed === undefined) throw new RowError('no email address, which every Postern user needs');

  const email = normalizeEmail(typed);
  if (email !== null) return email;

  // A value with no @ is not quoted: if the row's cells have shifted, it may be a secret.
  throw new RowError(
    typed.includes('@')
      ? `${quote(typed)} is not one valid email address`
      : 'the email address has no @',
  );
}
