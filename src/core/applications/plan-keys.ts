import { z } from 'zod';
import { untranslated } from '../../platform/errors/wording.ts';
import { checkedList, flag, optionalInteger } from './policy-keys.ts';

/** Features are never cut from a token, so these leave it room for roles and permissions too. */
export const featureLimits = {
  count: { of: 'Features of a plan', max: 50 },
  name: { of: "Characters in a feature's name", max: 40 },
  total: { of: "Characters in all of a plan's features", max: 600 },
};

const { count, name, total } = featureLimits;

const feature = z
  .string()
  .max(name.max, untranslated(`Must be at most ${name.max} characters.`))
  .regex(
    /^[a-z\d][\w.:-]*$/i,
    untranslated('Must begin with a letter or a digit, and have only those and _ . : -'),
  );

const features = z
  .array(feature, untranslated('Must be a list.'))
  .transform((names) => [...new Set(names)].sort())
  .refine(
    (names) => names.length <= count.max,
    untranslated(`Must have at most ${count.max} features.`),
  )
  .refine(
    (names) => names.join('').length <= total.max,
    untranslated(
      `Must have at most ${total.max} characters in all, so that a token fits a cookie.`,
    ),
  );

/** The parts of a plan, with their limits and what holds while none is set. */
export const planKeys = {
  features: checkedList(features),
  seatLimit: optionalInteger(1, 1_000_000_000),
  allowSso: flag(true),
  allowScim: flag(true),
};
