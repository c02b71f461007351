import { Building2, Hash, Link2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { useAction } from '../../data/use-action.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { Problem } from '../../ui/feedback/problem.tsx';
import type { SignInFlow } from '../flow/use-sign-in.ts';
import { texts } from '../texts.ts';

/** The ways in that need nothing but an address, in the order in which they are offered. */
export const EMAIL_METHODS = [
  {
    method: 'EMAIL_CODE',
    step: 'emailCode',
    start: 'sendEmailCode',
    label: 'withCode',
    Icon: Hash,
  },
  {
    method: 'MAGIC_LINK',
    step: 'magicLink',
    start: 'sendMagicLink',
    label: 'withLink',
    Icon: Link2,
  },
  { method: 'SSO', step: 'sso', start: 'signInWithSso', label: 'withSso', Icon: Building2 },
] as const;

export type EmailMethod = (typeof EMAIL_METHODS)[number];

interface Props {
  flow: SignInFlow;
  methods: EmailMethod[];
  /** A button to put first. */
  children?: ReactNode;
}

/** Each button acts at once on an address that has been typed, and otherwise asks for one. */
export function EmailMethodButtons({ flow, methods, children }: Props) {
  const t = useTexts(texts);
  const { run, pending, error } = useAction();
  const hasAddress = /.@.+\../.test(flow.email);

  return (
    <>
      <Problem error={error} />
      <div className="pn-pair">
        {children}
        {methods.map(({ step, start, label, Icon }) => (
          <button
            key={step}
            type="button"
            className="pn-button"
            aria-disabled={pending}
            onClick={() =>
              hasAddress ? run(() => flow[start](flow.email)) : flow.goTo({ name: step })
            }
          >
            <Icon /> {t(label)}
          </button>
        ))}
      </div>
    </>
  );
}

export function Divider() {
  const t = useTexts(texts);
  return <p className="pn-divider">{t('or')}</p>;
}
