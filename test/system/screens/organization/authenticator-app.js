import { totpCode } from '../../../kit/areas/mfa.js';

/** Sets up an authenticator app in the dialog that offers the kinds of factor. */
export async function addAuthenticatorApp(postern, tab) {
  const enrolled = tab.page.waitForResponse((answer) =>
    answer.request().postData()?.includes('enrollTotp('),
  );
  await tab.page.getByRole('button', { name: /Authenticator app/ }).click();
  const { secret } = (await (await enrolled).json()).data.enrollTotp;
  await tab.submit({ 'Six-digit code': totpCode(postern, secret) }, 'Turn on');
  await tab.press('I have saved them');
}
