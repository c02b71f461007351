export const times = (count, value) => Array(count).fill(value);

/** Sends a request `count` times, one after another, and gives the answers. */
export async function repeat(count, send) {
  const answers = [];
  while (answers.length < count) answers.push(await send());
  return answers;
}
