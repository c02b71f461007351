import { useTexts } from '../../texts/use-texts.ts';
import { Checkbox } from '../../ui/forms/choices.tsx';
import { EmailField, type FieldProps } from '../../ui/forms/fields.tsx';
import type { SignInFlow } from '../flow/use-sign-in.ts';
import { texts } from '../texts.ts';

/** The address follows the person from one step to the next. */
export function FlowEmailField({ flow, ...field }: Partial<FieldProps> & { flow: SignInFlow }) {
  return (
    <EmailField
      value={flow.email}
      onChange={({ currentTarget }) => flow.setEmail(currentTarget.value)}
      {...field}
    />
  );
}

/** One choice serves every way of signing in. */
export function RememberMe({ flow }: { flow: SignInFlow }) {
  const t = useTexts(texts);

  return (
    <Checkbox
      name="rememberMe"
      label={t('rememberMe')}
      checked={flow.rememberMe}
      onChange={({ currentTarget }) => flow.setRememberMe(currentTarget.checked)}
    />
  );
}
