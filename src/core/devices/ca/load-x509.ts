export type X509 = typeof import('@peculiar/x509');

/** The library is large, and fails to load without the polyfill. */
export async function loadX509(): Promise<X509> {
  await import('reflect-metadata');
  return import('@peculiar/x509');
}
