import { PosternError } from '@postern/client';
import { useTexts } from '../texts/use-texts.ts';
import { ScreenError } from '../ui/feedback/problem.tsx';
import { TextAreaField } from '../ui/forms/fields.tsx';
import type { Values } from '../ui/forms/form.tsx';
import { texts } from './texts.ts';
import type { ApiKey } from './use-api-keys.ts';

const RESTRICTIONS = ['allowedIps', 'allowedReferrers'] as const;
type Restrictions = Pick<ApiKey, (typeof RESTRICTIONS)[number]>;

export function restrictionsIn({ text }: Values): Restrictions {
  const linesOf = (name: string) =>
    text(name)
      .split(/[\s,;]+/)
      .filter(Boolean);
  return { allowedIps: linesOf('allowedIps'), allowedReferrers: linesOf('allowedReferrers') };
}

/** Gives a `catch` handler that says which line of a list was refused. */
export function useNameRefusedLine(): (given: Restrictions) => (error: unknown) => never {
  const t = useTexts(texts);

  return (given) => (error) => {
    const problems = (error instanceof PosternError ? error.fields : []).flatMap(
      ({ field, message }) => {
        const [name, index] = field.split('.');
        const list = RESTRICTIONS.find((one) => one === name);
        const value = list && given[list][Number(index)];
        return value ? t('problemWith', { value, problem: message }) : [];
      },
    );
    throw problems.length > 0 ? new ScreenError(problems.join(' ')) : error;
  };
}

export function RestrictionFields({ of: key }: { of?: Restrictions }) {
  const t = useTexts(texts);

  return RESTRICTIONS.map((name) => (
    <TextAreaField
      key={name}
      name={name}
      label={t(name)}
      hint={t(`${name}Hint`)}
      optional
      rows={2}
      autoCapitalize="none"
      spellCheck={false}
      defaultValue={key?.[name].join('\n')}
    />
  ));
}
