import type { AuthorizingDeviceFragment } from '@postern/client';
import { useLocale } from '@postern/react';
import { useTexts } from '../../../../packages/react/src/texts/use-texts.ts';
import { Notice } from '../../../../packages/react/src/ui/feedback/notice.tsx';
import { texts } from '../texts.ts';

/** The code to compare with the device's, and where the device is. */
export function DeviceCode({ userCode, ip, country: code }: AuthorizingDeviceFragment) {
  const t = useTexts(texts);
  const { locale } = useLocale();

  // A proxy may report what is no country, such as T1 for Tor.
  const isCountry = code !== null && /^[A-Z]{2}$/.test(code);
  const country = isCountry && new Intl.DisplayNames(locale, { type: 'region' }).of(code);

  return (
    <>
      <div className="pn-device-code">
        <p>{t('deviceCode')}</p>
        <code translate="no">{userCode}</code>
        {ip && (
          <p className="pn-hint">
            {country ? t('deviceOriginCountry', { ip, country }) : t('deviceOrigin', { ip })}
          </p>
        )}
      </div>
      <Notice tone="warning">{t('deviceWarning')}</Notice>
    </>
  );
}
