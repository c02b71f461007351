export type X509 = typeof import('@peculiar/x509');

/** Loads the X.509 library on demand, since it is large. It needs `reflect-metadata` first. */
export async function loadX509(): Promise<X509> {
  await import('reflect-metadata');
  return import('@peculiar/x509');
}
