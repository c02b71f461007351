import { defineTexts } from '../../languages/define-texts.ts';

export const general = defineTexts('errors', {
  busy: '{cause} Try again in a moment.',
  busyWithPasswords: 'Too many passwords are being checked.',
  busyWithPictures: 'Too many images are being read.',
  busyWithUploads: 'Too many files are being uploaded.',
  busyWithChange: 'Another change to the same data is under way. Try again.',
  databaseUnreachable: 'The database is out of reach. Try again.',
  rateLimitsUnavailable: 'Rate limits cannot be checked right now.',
  internal: 'Something went wrong in Postern.',
  rateLimited: 'Too many requests. Try again {when}.',
  changedMeanwhile:
    'This has changed since you read it. Look at it again, then repeat your change.',
  stillRunning: 'The first try is still running. Send this again.',
  outcomeUnknown:
    'The first try was cut short, and may have taken effect. Check that before you start again.',
  accessLost: 'This request already ran, and you have lost access since.',
});
