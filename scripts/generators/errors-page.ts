import { errorCodes } from '../../src/platform/errors/codes.ts';
import { errorReasons } from '../../src/platform/errors/reasons.ts';
import { GENERATED_NOTICE, markdownTable } from '../markdown-table.ts';

function rowsOf(meanings: Record<string, string>): string[][] {
  return Object.entries(meanings).map(([name, meaning]) => [`\`${name}\``, meaning]);
}

export function generate(): Record<string, string> {
  return {
    'docs/reference/errors.md': `${GENERATED_NOTICE}

# Errors

A next step, such as a second factor, is data. A failure is an entry of \`errors\`, with HTTP 200:

\`\`\`json
{
  "errors": [
    {
      "message": "password: Must be at least 12 characters.",
      "path": ["signUp"],
      "extensions": {
        "code": "BAD_USER_INPUT",
        "fields": [{ "field": "password", "message": "Must be at least 12 characters." }],
        "requestId": "3f1c0b1e-6f0a-4a53-9d0c-0e6b1c7a2f44"
      }
    }
  ]
}
\`\`\`

Branch on \`code\` and \`reason\`, which are stable. Messages may change, and are in the
[caller's language](../languages.md#errors). \`retryAfter\` also comes as the
\`Retry-After\` header, and \`requestId\` as \`X-Request-Id\`. \`RATE_LIMITED\` also sets
\`X-RateLimit-Limit\`, \`X-RateLimit-Remaining\` and \`X-RateLimit-Reset\`, which is a Unix time.

${markdownTable(['Code', 'Meaning'], rowsOf(errorCodes))}

A request that is not GraphQL at all gets a 4xx status: a body that is not JSON or is too large, or
a mutation sent by GET. So does a document that fails to parse or validate, for a client that
accepts \`application/graphql-response+json\`.

## Reasons

${markdownTable(['Reason', 'Meaning'], rowsOf(errorReasons))}
`,
  };
}
