/** The limits on a single request. The reference of limits is generated from this. */
export const requestLimits = {
  bodyBytes: { max: 262_144, of: 'Bytes in a request body' },
  uploadBytes: { max: 20_971_520, of: 'Bytes in the file of a multipart request' },
  tokens: { max: 3000, of: 'Lexical tokens in a document' },
  nesting: { max: 40, of: 'Brackets open at once in a document' },
  fields: { max: 400, of: 'Fields and fragment spreads written in a document' },
  depth: { max: 10, of: 'Depth of a selection' },
  aliases: { max: 30, of: 'Aliases in an operation' },
  mutations: { max: 10, of: 'Mutations in an operation' },
  cost: {
    max: 25_000,
    of: 'Cost of an operation: 1 for a field, times the size of each page above it (200 when the size is a variable)',
  },
  stringLength: { max: 4096, of: 'Characters in a string argument' },
  documentLength: { max: 200_000, of: 'Characters in an argument that holds XML or PEM' },
  listLength: { max: 1000, of: 'Items in a list argument' },
  valueDepth: { max: 16, of: 'Depth of a variable or a JSON value' },
};
