import { createNextAuth } from '@postern/verify/next';

export const posternUrl = process.env.POSTERN_URL ?? 'http://localhost:4200';

export const postern = createNextAuth({
  issuer: posternUrl,
  audience: 'postern',
  serviceKey: process.env.POSTERN_SERVICE_KEY ?? '',
  appUrl: process.env.APP_URL ?? 'http://localhost:3000',
});
