/** The limits page is generated from this. */
export const fileLimits = {
  bytes: {
    of: 'Bytes in the file, and characters once its aliases are filled in',
    max: 16_777_216,
  },
  tokens: { of: 'Keys, values, marks, spaces and line ends in the YAML', max: 1_000_000 },
  values: { of: 'Values, once its aliases are filled in', max: 500_000 },
  depth: { of: 'Levels of nesting', max: 40 },
  key: { of: 'Characters in a key', max: 60 },
  problems: { of: 'Problems that are printed', max: 100 },
};
