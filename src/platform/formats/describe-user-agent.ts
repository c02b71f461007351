export interface Software {
  browser: string | null;
  system: string | null;
}

/**
 * Names a program that the parser does not recognize. The caller controls the User-Agent header, so
 * only one short word and a version number are taken from it.
 */
function nameProgram(userAgent: string): { name?: string; version?: string } {
  const [, name, version] = /^(?!Mozilla\/)([a-z]{1,20})\/(\d+)/i.exec(userAgent) ?? [];
  return { name, version };
}

/**
 * Returns the browser and operating system that a User-Agent header names. The system's version is
 * left out, because browsers send a frozen value for it.
 */
export async function describeUserAgent(userAgent?: string | null): Promise<Software> {
  if (!userAgent) return { browser: null, system: null };

  const { default: bowser } = await import('bowser');
  const { browser, os } = bowser.parse(userAgent);

  const found = browser.name ?? '';
  const isPlain = /^[a-z]{1,20}$/i.test(found) || Object.values(bowser.BROWSER_MAP).includes(found);
  const { name = null, version = '' } = isPlain ? browser : nameProgram(userAgent);
  const major = /^\d{1,4}\b/.exec(version)?.[0];
  return { browser: name && major ? `${name} ${major}` : name, system: os.name || null };
}
