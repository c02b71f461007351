const CREDENTIALS = `input: {
      email: "dana@example.com"
      password: "a long walk by the harbour"
    }`;

/** Returns the tabs of a four-step tutorial. Lines are short, to fit the editor on a laptop. */
export function exampleTabs(inboxUrl: string | null): { query: string; headers?: string }[] {
  return [
    {
      query: `# Step 1 of 4. Press play, or Ctrl-Enter.
# ${inboxUrl ? `The mail goes to\n# ${inboxUrl}` : 'This sends mail: put in your own address.'}
mutation SignUp {
  signUp(
    ${CREDENTIALS}
  ) {
    __typename
    ... on EmailVerificationRequired {
      email
    }
  }
}
`,
    },
    {
      query: `# Step 2 of 4. Follow the link in the mail,
# or paste the link's token here.
mutation Verify {
  verifyEmail(input: { token: "TOKEN" }) {
    ok
  }
}
`,
    },
    {
      query: `# Step 3 of 4. Copy the access token.
mutation SignIn {
  signInWithPassword(
    ${CREDENTIALS}
  ) {
    __typename
    ... on SignedIn {
      accessToken
      refreshToken
      expiresIn
    }
  }
}
`,
    },
    {
      query: `# Step 4 of 4. Under Headers, below, send
# { "Authorization": "Bearer ACCESS_TOKEN" }
query Me {
  me {
    id
    email
    emailVerified
  }
}
`,
      headers: '{ "Authorization": "Bearer ACCESS_TOKEN" }',
    },
  ];
}
