import { LogOut, Settings, UserRound } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { useSession } from '../data/use-session.ts';
import { useUser } from '../data/viewer.ts';
import { usePostern } from '../provider/context.ts';
import { useKeptLink } from '../provider/link-return.ts';
import { useTexts } from '../texts/use-texts.ts';
import { Pending } from '../ui/feedback/loading.tsx';
import { ActionButton } from '../ui/forms/buttons.tsx';
import { Dialog } from '../ui/layout/dialog.tsx';
import { Menu } from '../ui/layout/menu.tsx';
import { Root } from '../ui/layout/root.tsx';
import { AccountSections } from './account-sections.tsx';
import { Person, UserAvatar } from './person.tsx';
import { ProfileContext, type ProfileOptions } from './profile-options.ts';
import { SignOutOfAll } from './sessions/sign-out-of-all.tsx';
import { texts } from './texts.ts';

export interface UserButtonProps extends ProfileOptions {
  className?: string;
  /** Shows the name beside the picture. */
  showName?: boolean;
  /** Makes "Manage account" a link to a page of your own, or to Postern's `/account`. */
  profileUrl?: string;
  /** Called once the user has signed out through the menu. */
  onSignOut?(): void;
  /** Links and buttons of your own for the menu. */
  children?: ReactNode;
}

/** The user's picture, with a menu for managing the account and signing out. */
export function UserButton({ className, ...props }: UserButtonProps) {
  const session = useSession();
  if (!session) return null;

  return (
    <Root className={`pn-user-button ${className ?? ''}`}>
      <AccountMenu key={session.userId} {...props} />
    </Root>
  );
}

/** A page may have several buttons, such as one for phones. The first visible one reopens. */
let reopenedLink: number | undefined;

/** Whether the dialog is open. It opens again when the person is back from linking an account. */
function useProfileDialog() {
  const anchor = useRef<HTMLDivElement>(null);
  const [open, setOpen] = useState(false);
  const [link] = useKeptLink();

  useEffect(() => {
    const isBack = link?.outcome && link.inDialog && link.from === location.href;
    if (!isBack || reopenedLink === link.pageLoadedAt || !anchor.current?.offsetWidth) return;

    reopenedLink = link.pageLoadedAt;
    setOpen(true);
  }, [link]);

  return { anchor, open, setOpen };
}

function AccountMenu({ showName, profileUrl, redirectUrl, onSignOut, children }: UserButtonProps) {
  const t = useTexts(texts);
  const client = usePostern();
  const { user, ...loading } = useUser();
  const { anchor, open, setOpen } = useProfileDialog();

  const name = user?.displayName ?? user?.email;
  const manage = (
    <>
      <Settings /> {t('manageAccount')}
    </>
  );

  return (
    <div ref={anchor}>
      <Menu
        className="pn-user-trigger"
        aria-label={name ? t('menuOf', { name }) : t('menu')}
        label={
          <>
            {user ? <UserAvatar user={user} /> : <UserRound />}
            {showName && name && <span className="pn-user-name">{name}</span>}
          </>
        }
      >
        {(close) => (
          <>
            {user ? <Person user={user} /> : <Pending of={loading} />}
            <hr />
            {profileUrl ? (
              <a className="pn-item" href={profileUrl}>
                {manage}
              </a>
            ) : (
              <button
                type="button"
                className="pn-item"
                onClick={() => {
                  close();
                  setOpen(true);
                }}
              >
                {manage}
              </button>
            )}
            {children && (
              // biome-ignore lint/a11y: The links and buttons inside send this click, for keys too.
              <div className="pn-own-items" onClick={close}>
                {children}
              </div>
            )}
            <ActionButton className="pn-item" action={() => client.signOut().then(onSignOut)}>
              <LogOut /> {t('signOut')}
            </ActionButton>
            <SignOutOfAll className="pn-item" onSignOut={onSignOut} />
          </>
        )}
      </Menu>

      {open && (
        <Dialog wide title={t('title')} onClose={() => setOpen(false)}>
          <ProfileContext.Provider value={{ redirectUrl, inDialog: true }}>
            <AccountSections />
          </ProfileContext.Provider>
        </Dialog>
      )}
    </div>
  );
}
