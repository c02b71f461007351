import { useState } from 'react';
import { Navigate, Outlet, useLocation, useNavigate } from 'react-router';
import { useSession } from '../postern.ts';
import { Brand } from '../shell/brand.tsx';
import { InboxLink } from '../shell/inbox-link.tsx';
import { FlowContext, returnTo, type SignInResult } from './flow.ts';
import { NextStep } from './next-step.tsx';

export function SignInLayout() {
  const navigate = useNavigate();
  const location = useLocation();
  const [email, setEmail] = useState('');
  // A step is tied to the history entry that produced it, so the Back button dismisses it.
  const [step, setStep] = useState<{ result: SignInResult; page: string }>();

  const flow = {
    email,
    setEmail,
    restart: () => void navigate('/sign-in', { replace: true }),
    advance(result: SignInResult) {
      if (result.__typename === 'SignedIn') void navigate(returnTo.get(), { replace: true });
      else setStep({ result, page: location.key });
    },
  };

  return (
    <div className="entrance">
      <main>
        <div className="split">
          <Brand />
          <InboxLink />
        </div>
        <FlowContext value={flow}>
          {step?.page === location.key ? <NextStep result={step.result} /> : <Outlet />}
        </FlowContext>
      </main>
      <div className="artwork" aria-hidden>
        <div className="gate" />
        <p>
          One way in.
          <span>Passwords, passkeys, links and single sign-on, all through Postern.</span>
        </p>
      </div>
    </div>
  );
}

/** Renders its pages only while signed out. It redirects after a sign-in, even in another tab. */
export function SignedOutOnly() {
  return useSession() ? <Navigate to={returnTo.get()} replace /> : <Outlet />;
}
