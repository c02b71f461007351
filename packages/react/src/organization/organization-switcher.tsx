import { Building2, ChevronsUpDown, ShieldAlert } from 'lucide-react';
import { useState } from 'react';
import { useSession } from '../data/use-session.ts';
import { useOrganization } from '../data/viewer.ts';
import { useTexts } from '../texts/use-texts.ts';
import { Avatar } from '../ui/layout/badges.tsx';
import { Dialog } from '../ui/layout/dialog.tsx';
import { Menu } from '../ui/layout/menu.tsx';
import { Root } from '../ui/layout/root.tsx';
import { useBarredOrganization } from './hooks/use-barred-organization.ts';
import { useMayCreate } from './hooks/use-may-create.ts';
import { useResume } from './hooks/use-resume.ts';
import { ProfileContent } from './organization-profile.tsx';
import { SwitcherMenu } from './switcher/switcher-menu.tsx';
import { useSwitching } from './switcher/use-switching.tsx';
import { texts } from './texts.ts';

export interface OrganizationSwitcherProps {
  className?: string;
  /** Offers "Personal account", which has no organization active. */
  allowNone?: boolean;
  /** Leaves out "Create organization". The policy `allowOrganizationCreation` forbids it. */
  hideCreate?: boolean;
  /** Called once the user has chosen or created an organization here, and with null for none. */
  onSwitch?(organizationId: string | null): void;
  /** Called by "Manage organization" in place of opening `<OrganizationProfile>` in a dialog. */
  onManage?(): void;
}

/** Shows the active organization, and lets the user switch, create and manage organizations. */
export function OrganizationSwitcher({ className = '', ...props }: OrganizationSwitcherProps) {
  const session = useSession();

  return (
    <Root className={`pn-org-switcher ${className}`}>
      {session && <Switcher key={session.id} {...props} />}
    </Root>
  );
}

function Switcher({ allowNone, hideCreate, onSwitch, onManage }: OrganizationSwitcherProps) {
  const t = useTexts(texts);
  const { organization, loading } = useOrganization();
  const resuming = useResume();
  const mayCreate = useMayCreate();
  const barred = useBarredOrganization();
  const switching = useSwitching(onSwitch);
  const [managing, setManaging] = useState(false);

  const name = organization?.name ?? barred?.organizationName;
  const placeholder = loading || resuming ? t('switcherLoading') : t(allowNone ? 'none' : 'choose');
  const label = (
    <>
      {name ? <Avatar name={name} square /> : <Building2 />}
      <span className="pn-org-label">{name ?? placeholder}</span>
      {barred && <ShieldAlert role="img" aria-label={t('needsMfa')} />}
      <ChevronsUpDown />
    </>
  );

  return (
    <>
      <Menu
        label={label}
        aria-label={organization ? t('switcher', { name: organization.name }) : undefined}
      >
        {(close) => (
          <SwitcherMenu
            allowNone={allowNone}
            close={close}
            onChoose={(chosen) => switching.enter(chosen, close)}
            onManage={organization ? (onManage ?? (() => setManaging(true))) : undefined}
            onCreate={hideCreate || !mayCreate ? undefined : switching.create}
          />
        )}
      </Menu>

      {switching.dialogs}
      {managing && (
        <Dialog wide title={t('settings')} onClose={() => setManaging(false)}>
          <ProfileContent
            onLeave={() => {
              setManaging(false);
              onSwitch?.(null);
            }}
          />
        </Dialog>
      )}
    </>
  );
}
