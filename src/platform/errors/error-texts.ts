import { account } from './texts/account.ts';
import { fields } from './texts/fields.ts';
import { general } from './texts/general.ts';
import { integrations } from './texts/integrations.ts';
import { notFound } from './texts/not-found.ts';
import { organizations } from './texts/organizations.ts';
import { pictures } from './texts/pictures.ts';
import { providers } from './texts/providers.ts';
import { signIn } from './texts/sign-in.ts';

/** The message of every error that a person on a screen can meet. */
export const errorTexts = {
  ...account,
  ...fields,
  ...general,
  ...integrations,
  ...notFound,
  ...organizations,
  ...pictures,
  ...providers,
  ...signIn,
};
