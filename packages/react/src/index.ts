'use client';

export { PosternError, type Session } from '@postern/client';
export { type Action, useAction } from './data/use-action.ts';
export { type Loaded, useData } from './data/use-data.ts';
export { type LoadedList, useList } from './data/use-list.ts';
export { useSession } from './data/use-session.ts';
export { useOrganization, useSignInOptions, useUser } from './data/viewer.ts';
export { usePostern } from './provider/context.ts';
export { Protect, type ProtectProps, SignedIn, SignedOut } from './provider/guards.tsx';
export { PosternProvider, type PosternProviderProps } from './provider/postern-provider.tsx';
export { useLocale } from './texts/language.tsx';
export { useErrorText } from './ui/feedback/problem.tsx';
