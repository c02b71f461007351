import { defineTexts } from '../../languages/define-texts.ts';

export const general = defineTexts('errors', {
  busyWithPasswords: 'Too many passwords are being checked. Try again in a moment.',
  busyWithPictures: 'Too many images are being read. Try again in a moment.',
  busyWithUploads: 'Too many files are being uploaded. Try again in a moment.',
  busyWithExports: 'Too many people are downloading their data. Try again in a moment.',
  busyWithChange: 'Another change to the same data is under way. Try again.',
  databaseUnreachable: 'The database cannot be reached. Try again.',
  rateLimitsUnavailable: 'Rate limits cannot be checked right now.',
  internal: 'Something went wrong in Postern.',
  rateLimited: 'Too many requests. Try again {when}.',
  changedMeanwhile: 'This has changed in the meantime. Check how it is now, and try again.',
  stillRunning: 'The first try is still running. Try again in a moment.',
  outcomeUnknown:
    'The first try was cut short, and may have taken effect. Check that before you start again.',
  accessLost: 'This request already ran, and you have lost access since.',
});
