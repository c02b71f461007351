export type { Session } from '@postern/client';
