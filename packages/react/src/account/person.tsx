import type { UserFragment } from '@postern/client';
import { Avatar } from '../ui/layout/badges.tsx';

type Named = Pick<UserFragment, 'email' | 'displayName' | 'avatarUrl'>;

export function UserAvatar({ user }: { user: Named }) {
  return <Avatar name={user.displayName ?? user.email} url={user.avatarUrl} />;
}

/** Whose account this is: the picture, the name and the address. */
export function Person({ user }: { user: Named }) {
  return (
    <div className="pn-person">
      <UserAvatar user={user} />
      <div>
        <p className="pn-row-title">{user.displayName ?? user.email}</p>
        {user.displayName && <p className="pn-muted">{user.email}</p>}
      </div>
    </div>
  );
}
