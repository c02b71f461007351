import type { OrganizationFragment as Organization } from '@postern/client';
import { ShieldCheck } from 'lucide-react';
import { useState } from 'react';
import { useSession } from '../../data/use-session.ts';
import { useOrganization } from '../../data/viewer.ts';
import { usePostern } from '../../provider/context.ts';
import { useTexts } from '../../texts/use-texts.ts';
import { useToast } from '../../ui/feedback/toast.tsx';
import { Form } from '../../ui/forms/form.tsx';
import { Card } from '../../ui/layout/card.tsx';
import { Dialog } from '../../ui/layout/dialog.tsx';
import { Row, Rows } from '../../ui/layout/rows.tsx';
import { SecondFactorDialog } from '../second-factor.tsx';
import { texts } from '../texts.ts';

type Step = 'ownFactor' | 'require' | 'waive';

export function MfaRequirement({ organization }: { organization: Organization }) {
  const { id: organizationId, name, requireMfa } = organization;
  const t = useTexts(texts);
  const toast = useToast();
  const { api } = usePostern();
  const { can } = useOrganization();
  const session = useSession();
  const [step, setStep] = useState<Step>();
  const close = () => setStep(undefined);

  function begin() {
    if (requireMfa) setStep('waive');
    else setStep(session?.mfa ? 'require' : 'ownFactor');
  }

  async function save() {
    await api.updateOrganization({ organizationId, requireMfa: step === 'require' });
    toast(t(step === 'require' ? 'requiredMfa' : 'waivedMfa'));
    close();
  }

  return (
    <Card title={t('security')}>
      <Rows>
        <Row
          icon={<ShieldCheck />}
          title={t('mfaTitle')}
          detail={t(requireMfa ? 'mfaRequired' : 'mfaOptional')}
        >
          {can('org.update') && (
            <button type="button" className="pn-button" onClick={begin}>
              {t(requireMfa ? 'waiveMfa' : 'requireMfa')}
            </button>
          )}
        </Row>
      </Rows>

      {step === 'ownFactor' && (
        <SecondFactorDialog
          reason={t('mfaToRequire')}
          onDone={() => setStep('require')}
          onClose={close}
        />
      )}
      {(step === 'require' || step === 'waive') && (
        <Dialog title={t(`${step}MfaTitle`)} onClose={close}>
          <Form submit={t(`${step}Mfa`)} onSubmit={save} onCancel={close}>
            <p>{t(`${step}MfaLead`, { name })}</p>
          </Form>
        </Dialog>
      )}
    </Card>
  );
}
