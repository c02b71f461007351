import { VerifyError } from '../../errors.ts';
import { redirect, refuse, safeReturnPath } from '../responses.ts';
import type { ServerSettings } from '../settings.ts';
import { passOn } from './pass-on.ts';
import { finishSignIn, startSignIn } from './sign-in.ts';
import { signOut } from './sign-out.ts';

async function signOutAndReturn(settings: ServerSettings, request: Request): Promise<Response> {
  const returnTo = safeReturnPath(new URL(request.url).searchParams.get('returnTo'));
  return redirect(settings.originOf(request) + returnTo, await signOut(settings, request));
}

const ROUTES = [
  { path: '/sign-in', method: 'GET', answer: startSignIn },
  { path: '/callback', method: 'GET', answer: finishSignIn },
  { path: '/sign-out', method: 'POST', answer: signOutAndReturn },
  { path: '/graphql', method: 'POST', answer: passOn },
];

/** Answers a request for one of the routes under `basePath`, and gives null for any other. */
export async function handleRoute(
  settings: ServerSettings,
  request: Request,
): Promise<Response | null> {
  const { pathname } = new URL(request.url);
  const route = ROUTES.find(({ path }) => pathname === settings.basePath + path);
  if (!route) return null;

  if (request.method !== route.method) {
    return new Response(`Use ${route.method}.`, { status: 405, headers: { allow: route.method } });
  }
  return route.answer(settings, request).catch((error: unknown) => {
    if (error instanceof VerifyError) return refuse(settings, request, error);
    throw error;
  });
}
