import { defineTexts } from '../texts/define-texts.ts';

export const texts = defineTexts('factors', {
  kindTotp: 'Authenticator app',
  kindPasskey: 'Passkey',
  kindSms: 'Text message',
  kindEmail: 'Email code',
  aboutTotp: 'Get codes from an app on your phone.',
  aboutPasskey: 'Use your fingerprint, face, PIN or security key.',
  aboutSms: 'Get codes on your phone number.',
  aboutEmail: 'Get codes in your inbox.',
  noKinds: 'This browser cannot set up any of the methods on offer. Try another browser.',

  scan: 'Scan this with your authenticator app, or type in the key.',
  scannedBefore:
    'If you have scanned the QR code, enter the code from your app. If not, get a new one.',
  newQrCode: 'Show a new QR code',
  qrCode: 'QR code for your authenticator app',
  openApp: 'Open the app',
  appCodeHint: 'The code that your authenticator app shows now.',
  phone: 'Phone number',
  phoneHint: 'With + and the country code.',
  sendCode: 'Send a code',
  sentTo: 'We sent it to {destination}.',
  resend: 'Send a new code',
  resent: 'A new code is on its way.',
  turnOn: 'Turn on',
  setupExpired: 'This setup has run out of time. Choose Cancel, and start it again.',

  verify: 'Verify',
  useTotp: 'Use your authenticator app',
  usePasskey: 'Use a passkey',
  useRecoveryCode: 'Use a recovery code',
  usePassword: 'Use your password',
  useSms: 'Text a code to {destination}',
  useEmail: 'Email a code to {destination}',
  recoveryCode: 'Recovery code',
  recoveryCodeHint: 'One of the codes that you saved. Each works once.',
  noWays: 'None of your verification methods can be used after this sign-in. Sign in another way.',

  stepUpTitle: 'Confirm that it’s you',
  stepUpLead: 'This is a sensitive change, so we check once more.',

  codesTitle: 'Save your recovery codes',
  codesLead:
    'Keep these codes somewhere safe. Each one signs you in once if you lose your other methods. They are not shown again.',
  codesLabel: 'Recovery codes',
  download: 'Download',
  codesSaved: 'I have saved them',
  unsavedTitle: 'Did you save your recovery codes?',
  unsavedLead:
    'You left the page while they were on screen, and they cannot be shown again. New codes replace them.',
  makeNewCodes: 'Make new codes',
});
