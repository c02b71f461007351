import { MINUTE } from '../../../platform/clock.ts';
import type { Software } from '../../../platform/formats/describe-user-agent.ts';
import { defineTexts } from '../../../platform/languages/define-texts.ts';
import { duration, timeInUtc } from '../../../platform/languages/formats.ts';
import { commonTexts } from '../../../platform/languages/generated/shared-texts.ts';
import type { Value } from '../../../platform/languages/phrase.ts';
import { defineMail, SAMPLE_TIME } from './mail-kind.ts';

const texts = defineTexts('mail', {
  newSignInSubject: 'New sign-in to your account',
  newSignInOnDevice:
    'Someone signed in to your {application} account, or got as far as its second factor, on a new device.',
  newSignInFromCountry:
    'Someone signed in to your {application} account, or got as far as its second factor, from an unusual country.',
  newSignInOnDeviceFromCountry:
    'Someone signed in to your {application} account, or got as far as its second factor, on a new device and from an unusual country.',
  newSignInDevice: 'Device: {device}',
  newSignInPlace: 'From: {place}',
  newSignInTime: 'Time: {time}',
  newSignInResetAdvice:
    'If that was you, there is nothing to do. If not, reset your password now, which signs everyone out.',
  newSignInSecureAdvice:
    'If that was you, there is nothing to do. If not, sign out of your other sessions, and secure your mailbox and the accounts you sign in with.',
  newSignInCountryAndIp: '{country}, {ip}',
  newSignInTor: 'the Tor network',
  newSignInUnknown: 'unknown',

  passwordLockedSubject: 'Your password is locked for a while',
  passwordLockedBody_one:
    'Someone entered a wrong password for your account, so signing in with the password is blocked for {duration}.',
  passwordLockedBody_other:
    'Someone entered a wrong password for your account {count} times, so signing in with the password is blocked for {duration}.',
  passwordLockedAdvice:
    'Your other ways to sign in still work, and resetting the password lifts the lock.',

  tooManyPasswordsSubject: 'Too many wrong passwords for your account',
  tooManyPasswordsBody:
    'Someone who is signed in to your {application} account entered a wrong password several times, so that session may not try again for a while.',
  tooManyPasswordsAdvice: 'If that was not you, reset your password now. That signs everyone out.',

  tooManyCodesSubject: 'Too many wrong codes for your account',
  tooManyCodesBody:
    'Someone got past the first step of signing in to your {application} account, and then entered many wrong codes. Such codes are refused for a while.',
  tooManyCodesAdvice:
    'If that was not you, reset your password now. A recovery code or a passkey then gets you in without waiting.',
});

interface NewSignIn extends Software {
  isNewDevice: boolean;
  isNewCountry: boolean;
  /** A two-letter code, or `T1` for Tor. */
  country?: string;
  ip: string | null;
  at: Date;
  remedy: 'resetPassword' | 'secureOtherAccounts';
}

function describeDevice({ browser, system }: Software): Value {
  if (browser && system) return commonTexts.browserOnSystem({ browser, system });
  return browser ?? system ?? texts.newSignInUnknown();
}

function nameCountry(code: string): Value {
  if (code === 'T1') return texts.newSignInTor();
  return (locale) => new Intl.DisplayNames(locale, { type: 'region' }).of(code) ?? code;
}

function describePlace({ country, ip }: NewSignIn): Value {
  if (!country) return ip ?? texts.newSignInUnknown();
  return ip
    ? texts.newSignInCountryAndIp({ country: nameCountry(country), ip })
    : nameCountry(country);
}

function describeNovelty({ isNewDevice, isNewCountry }: NewSignIn) {
  if (!isNewCountry) return texts.newSignInOnDevice;
  return isNewDevice ? texts.newSignInOnDeviceFromCountry : texts.newSignInFromCountry;
}

/** The browser that causes one of these may be an attacker's, so it never chooses the language. */
const warning = { class: 'notice', causedBy: 'someoneElse' } as const;

export const warningMails = {
  newSignIn: defineMail<NewSignIn>({
    ...warning,
    about: 'A sign-in came from a new device or an unusual country.',
    sample: {
      isNewDevice: true,
      isNewCountry: true,
      browser: 'Firefox 140',
      system: 'Windows',
      country: 'NZ',
      ip: '203.0.113.7',
      at: SAMPLE_TIME,
      remedy: 'resetPassword',
    },
    write(facts, { application }) {
      const [device, place, time] = [
        describeDevice(facts),
        describePlace(facts),
        timeInUtc(facts.at),
      ];

      return {
        subject: texts.newSignInSubject(),
        paragraphs: [
          describeNovelty(facts)({ application }),
          texts.newSignInDevice({ device }),
          texts.newSignInPlace({ place }),
          texts.newSignInTime({ time }),
          facts.remedy === 'resetPassword'
            ? texts.newSignInResetAdvice()
            : texts.newSignInSecureAdvice(),
        ],
        variables: { device, place, time },
      };
    },
  }),

  passwordLocked: defineMail<{ attempts: number; seconds: number }>({
    ...warning,
    about: 'Wrong passwords locked the password.',
    sample: { attempts: 10, seconds: 15 * MINUTE },
    write: ({ attempts, seconds }) => ({
      subject: texts.passwordLockedSubject(),
      paragraphs: [
        texts.passwordLockedBody({ count: attempts, duration: duration(seconds) }),
        texts.passwordLockedAdvice(),
      ],
      variables: { attempts, duration: duration(seconds) },
    }),
  }),

  tooManyPasswords: defineMail({
    ...warning,
    about: 'A session gave too many wrong passwords.',
    sample: {},
    write: (_, { application }) => ({
      subject: texts.tooManyPasswordsSubject(),
      paragraphs: [texts.tooManyPasswordsBody({ application }), texts.tooManyPasswordsAdvice()],
    }),
  }),

  tooManyCodes: defineMail({
    ...warning,
    about: 'Someone gave too many wrong second-factor codes.',
    sample: {},
    write: (_, { application }) => ({
      subject: texts.tooManyCodesSubject(),
      paragraphs: [texts.tooManyCodesBody({ application }), texts.tooManyCodesAdvice()],
    }),
  }),
};
