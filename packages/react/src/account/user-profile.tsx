import { useSession } from '../data/use-session.ts';
import { type CommonProps, Root } from '../ui/layout/root.tsx';
import type { SectionProps } from '../ui/layout/sections.tsx';
import { AccountSections } from './account-sections.tsx';
import { ProfileContext, type ProfileOptions } from './profile-options.ts';

export interface UserProfileProps extends CommonProps, SectionProps, ProfileOptions {}

/** Everything that a user can do with their own account. It draws nothing for anyone else. */
export function UserProfile(props: UserProfileProps) {
  const { className, headingLevel, redirectUrl, ...sectionProps } = props;
  const session = useSession();
  if (!session) return null;

  return (
    <Root className={className} headingLevel={headingLevel}>
      <ProfileContext.Provider value={{ redirectUrl }}>
        {/* Nothing typed for one account may stay when another tab signs in as someone else. */}
        <AccountSections key={session.userId} {...sectionProps} />
      </ProfileContext.Provider>
    </Root>
  );
}
