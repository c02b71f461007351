import { defineTexts } from '../texts/define-texts.ts';

export const texts = defineTexts('common', {
  cancel: 'Cancel',
  close: 'Close',
  copy: 'Copy',
  copied: 'Copied',
  copyFailed: 'The browser did not allow copying. Select the text and copy it yourself.',
  showMore: 'Show more',
  loading: 'Loading',
  tryAgain: 'Try again',
  optional: '(optional)',
  required: 'Fill in this field.',
  invalid: 'Check what you typed here.',
  invalidEmail: 'Enter an email address, such as name@example.com.',

  email: 'Email',
  code: 'Six-digit code',
  password: 'Password',
  showPassword: 'Show password',
  passwordLength: 'At least {length} characters.',
  passwordLengthAndKinds: 'At least {length} characters, with {kinds}.',
  passwordLowercase: 'a lower-case letter',
  passwordUppercase: 'an upper-case letter',
  passwordDigit: 'a digit',
  passwordSymbol: 'a symbol',

  offline: 'The server cannot be reached. Check your connection, and try again.',
  unavailable: 'The service is not available right now. Try again in a moment.',
  rateLimited: 'Too many tries. Try again {when}.',
  unexpected: 'Something went wrong. Try again.',
  unexpectedWithReference: 'Something went wrong. Try again, or give support this reference: {id}',
  passkeyCancelled:
    'No passkey was used. The prompt was closed, or this device has no passkey for this site. Try again, or choose another way.',
  passkeyExists: 'This device already has a passkey for your account.',
  passkeyFailed: 'This browser could not use a passkey here. Choose another way.',
});
