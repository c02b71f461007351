import type { Config } from '../../config/read-config.ts';
import { errorTexts } from '../../errors/error-texts.ts';
import { badInput } from '../../errors/errors.ts';

/** Number types that charge the sender extra. They are refused to prevent toll fraud. */
const COSTLY_TYPES = ['PREMIUM_RATE', 'SHARED_COST'];

/** Returns a phone number in E.164 form, or throws if this server may not send an SMS to it. */
export async function textableNumber(
  config: Config,
  field: string,
  typed: string,
): Promise<string> {
  const { parsePhoneNumberFromString } = await import('libphonenumber-js/max');

  // A number copied from a contact card carries invisible direction marks.
  const text = typed
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .trim();
  const number = parsePhoneNumberFromString(text, { extract: false });
  if (!number?.isValid() || number.ext) {
    throw badInput(field, errorTexts.notAPhoneNumber());
  }

  const { smsCountries } = config;
  if (smsCountries.length > 0 && !smsCountries.includes(number.country ?? '')) {
    throw badInput(field, errorTexts.phoneCountry({ countries: smsCountries.join(', ') }));
  }
  if (COSTLY_TYPES.includes(number.getType() ?? '')) {
    throw badInput(field, errorTexts.premiumNumber());
  }
  return number.number;
}
