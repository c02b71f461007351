import { defineTexts } from '../../../platform/languages/define-texts.ts';

export const texts = defineTexts('devicePage', {
  title: 'Connect a device',
  lead: 'Enter the code that your device or command line shows.',
  leadFilledIn: 'Check that this is the code that your device or command line shows.',
  code: 'Code',
  codeHint: 'Eight letters, such as WDJB-MJHT.',
  submit: 'Continue',
  warning: 'Never enter a code that someone else has sent you or read out to you.',

  unknown: 'This code is not right. Compare it with the one on your device.',
  expired: 'This code has expired. Start again on your device to get a new one.',
  used: 'This code has been answered already. Start again on your device to get a new one.',
});
