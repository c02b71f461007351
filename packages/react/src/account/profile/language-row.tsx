import type { UserFragment } from '@postern/client';
import { Languages } from 'lucide-react';
import { usePostern } from '../../provider/context.ts';
import { useLocale } from '../../texts/language.tsx';
import { useTexts } from '../../texts/use-texts.ts';
import { DialogButton } from '../../ui/forms/buttons.tsx';
import { SelectField } from '../../ui/forms/fields.tsx';
import { Form } from '../../ui/forms/form.tsx';
import { Row } from '../../ui/layout/rows.tsx';
import { texts } from '../texts.ts';

/** A language's name in that language, so that its speakers find it whatever the screen is in. */
function ownName(tag: string): string {
  try {
    const name = new Intl.DisplayNames(tag, { type: 'language' }).of(tag) ?? tag;
    return name.charAt(0).toLocaleUpperCase(tag) + name.slice(1);
  } catch {
    return tag;
  }
}

export function LanguageRow({ user: { locale } }: { user: UserFragment }) {
  const t = useTexts(texts);
  const { api } = usePostern();
  const { languages } = useLocale();
  const choices = [...new Set([...languages, locale ?? []].flat())];

  return (
    <Row
      icon={<Languages />}
      title={t('language')}
      detail={locale ? <span lang={locale}>{ownName(locale)}</span> : t('automaticLanguage')}
    >
      <DialogButton label={t('changeLanguage')} title={t('changeLanguage')}>
        {(close) => (
          <Form
            submit={t('save')}
            onSubmit={({ text }) =>
              api.updateProfile({ locale: text('locale') || null }).then(close)
            }
            onCancel={close}
          >
            <SelectField
              name="locale"
              label={t('language')}
              hint={t('languageHint')}
              autoComplete="language"
              defaultValue={locale ?? ''}
            >
              <option value="">{t('automaticLanguage')}</option>
              {choices.map((tag) => (
                <option key={tag} value={tag} lang={tag}>
                  {ownName(tag)}
                </option>
              ))}
            </SelectField>
          </Form>
        )}
      </DialogButton>
    </Row>
  );
}
