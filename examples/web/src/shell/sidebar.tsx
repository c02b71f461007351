import {
  House,
  KeyRound,
  LogOut,
  Menu,
  MonitorSmartphone,
  ScrollText,
  Settings,
  ShieldCheck,
  Tags,
  UserRound,
  Users,
  X,
} from 'lucide-react';
import { useState } from 'react';
import { NavLink, useLocation } from 'react-router';
import { OrganizationSwitcher } from '../organization/switcher.tsx';
import { postern } from '../postern.ts';
import { ActionButton } from '../ui/buttons.tsx';
import { Avatar } from '../ui/rows.tsx';
import { Brand } from './brand.tsx';
import { InboxLink } from './inbox-link.tsx';
import { useViewer } from './viewer.ts';

const ACCOUNT = [
  { to: '/', label: 'Overview', Icon: House },
  { to: '/profile', label: 'Profile', Icon: UserRound },
  { to: '/security', label: 'Security', Icon: ShieldCheck },
  { to: '/sessions', label: 'Sessions', Icon: MonitorSmartphone },
];

const ORGANIZATION = [
  { to: '/members', label: 'Members', Icon: Users, needs: 'members.read' },
  { to: '/roles', label: 'Roles', Icon: Tags, needs: 'roles.read' },
  { to: '/api-keys', label: 'API keys', Icon: KeyRound, needs: 'api_keys.read' },
  { to: '/audit-log', label: 'Audit log', Icon: ScrollText, needs: 'audit.read' },
  { to: '/settings', label: 'Settings', Icon: Settings, needs: 'org.read' },
];

function Links({ links }: { links: typeof ACCOUNT }) {
  return links.map(({ to, label, Icon }) => (
    <NavLink key={to} to={to}>
      <Icon /> {label}
    </NavLink>
  ));
}

export function Sidebar() {
  const { me, organization, can } = useViewer();
  // On a phone the menu is collapsible. It is open for one location only, so navigating closes it.
  const { key } = useLocation();
  const [openAt, setOpenAt] = useState<string>();
  const open = openAt === key;

  return (
    <header className="sidebar">
      <div className="split">
        <Brand />
        <button
          type="button"
          className="icon-button menu-button"
          aria-label="Menu"
          aria-expanded={open}
          onClick={() => setOpenAt(open ? undefined : key)}
        >
          {open ? <X /> : <Menu />}
        </button>
      </div>

      <div className="menu" data-open={open}>
        <OrganizationSwitcher />
        <nav aria-label="Account">
          <p>Account</p>
          <Links links={ACCOUNT} />
        </nav>
        {organization && (
          <nav aria-label="Organization">
            <p>Organization</p>
            <Links links={ORGANIZATION.filter(({ needs }) => can(needs))} />
          </nav>
        )}

        <InboxLink />
        <div className="whoami">
          <Avatar name={me.name} url={me.avatarUrl} />
          <div>
            <b>{me.displayName}</b>
            <span className="muted">{me.email}</span>
          </div>
          <ActionButton
            className="icon-button"
            aria-label="Sign out"
            title="Sign out"
            action={postern.signOut}
          >
            <LogOut />
          </ActionButton>
        </div>
      </div>
    </header>
  );
}
