/** The limits on an operator's texts. The reference of limits is generated from this. */
export const textLimits = {
  length: { max: 1000, of: 'Characters in a text' },
  bytes: { max: 524_288, of: "Bytes of an application's texts in one language, as JSON" },
  languages: { max: 50, of: 'Languages in which an application has texts' },
  problems: { max: 20, of: 'Faults reported for one change' },
};
