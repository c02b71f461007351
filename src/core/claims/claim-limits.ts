/** The limits on custom claims. The reference of limits is generated from this. */
export const claimLimits = {
  // Encoded, with a header and an RSA signature, that is at most 4,000 bytes. A cookie has 4,096.
  tokenBytes: { max: 2650, of: 'Bytes of JSON in a token that has custom claims' },
  fixedBytes: { max: 2000, of: 'Bytes of JSON that a template gives when every value is missing' },
  templateBytes: { max: 8192, of: 'Bytes of JSON in a template' },
  depth: { max: 8, of: 'Levels of nesting in a template, and in a value that it reads' },
  placeholders: { max: 50, of: 'Placeholders in a template' },
  paths: { max: 50, of: 'Paths in a template, those after a `default` included' },
  separatorLength: { max: 4, of: 'Characters in the separator of `join`' },
  nameLength: { max: 128, of: "Characters in a claim's name" },
  problems: { max: 20, of: 'Faults reported for one template' },
};
