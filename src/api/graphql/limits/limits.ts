/** The limits on a single request. The reference of limits is generated from this. */
export const requestLimits = {
  bodyBytes: { max: 262_144, of: 'Bytes in a request body' },
  uploadBytes: { max: 20_971_520, of: 'Bytes in the file of a multipart request' },
  tokens: { max: 3000, of: 'Lexical tokens in a document' },
  nameLength: { max: 255, of: 'Characters in a name, such as an alias' },
  nesting: { max: 40, of: 'Brackets open at once in a document' },
  fields: { max: 400, of: 'Fields and fragment spreads written in a document' },
  repeats: {
    max: 50,
    of: 'Times that a document writes the same field with a selection or arguments',
  },
  depth: { max: 10, of: 'Depth of a selection' },
  aliases: { max: 30, of: 'Aliases in an operation' },
  mutations: { max: 10, of: 'Mutations in an operation' },
  cost: {
    max: 25_000,
    of: 'Cost of an operation: 1 for a field, times the size of each page above it (200 when the size is a variable)',
  },
  stringLength: { max: 4096, of: 'Characters in a string argument' },
  documentLength: { max: 200_000, of: 'Characters in an argument that holds XML, HTML or PEM' },
  listLength: { max: 1000, of: 'Items in a list argument' },
  valueDepth: { max: 16, of: 'Depth of a variable or a JSON value' },
};

/** The limits on an answer, which are enforced while it is built. */
export const answerLimits = {
  // This fits 1,000 users with the largest metadata, which a gateway can ask for at once.
  bytes: { max: 8_388_608, of: 'Bytes in an answer, with its errors' },
  // This fits 1,000 entities with three lookups each.
  work: { max: 200_000, of: 'Work done for an answer' },
};

/** What counts as work. The figures follow the processor time that each takes. */
export const work = {
  value: { counts: 1, of: 'A field, or an item of a list' },
  argument: { counts: 1, of: 'A value in an argument, or 20 of its characters, at each use' },
  row: { counts: 2, of: 'A row of a page, even if none of its fields is selected' },
  batchedField: { counts: 3, of: 'A field that is read for all its parents in one statement' },
  entity: { counts: 20, of: 'A representation in `_entities`' },
  error: { counts: 25, of: 'An error' },
  lookup: { counts: 50, of: 'A field that checks a permission or reads the database by itself' },
};

/** What is kept of the errors in a request that never ran, and of each error's text. */
export const errorLimits = {
  errors: { max: 20, of: 'Faults reported in a document, or in its variables' },
  messageLength: { max: 1000, of: "Characters in an error's message" },
  locations: { max: 10, of: "Entries in an error's `locations`" },
};
