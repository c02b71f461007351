export interface Software {
  browser: string | null;
  system: string | null;
}

/** The header is the client's own text, so of a program that is not known, one word is taken. */
function nameProgram(userAgent: string): { name?: string; version?: string } {
  const [, name, version] = /^(?!Mozilla\/)([a-z]{1,20})\/(\d+)/i.exec(userAgent) ?? [];
  return { name, version };
}

/** Names the system without a version, since browsers have frozen the one that they send. */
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
