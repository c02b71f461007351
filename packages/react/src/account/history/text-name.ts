/**
 * Names the text of an event. `user.password_changed` has `userPasswordChanged`, and with the
 * qualifier `reset` it has `userPasswordChangedReset`.
 */
export function textNameOf(type: string, qualifier?: string): string {
  const words = qualifier === undefined ? type : `${type}.${qualifier}`;
  return words
    .replace(/[A-Z]{2,}/g, (word) => word.toLowerCase())
    .replace(/[._](.)/g, (_, letter: string) => letter.toUpperCase());
}
