/** Makes a function that gives the value of the first root field, and throws on any error. */
export function getBy(send) {
  return async (query, variables) => {
    const { data, error } = await send(query, variables);
    if (error) throw new Error(`${JSON.stringify(error)} from ${query}`);
    return Object.values(data)[0];
  };
}

/** A GraphQL client that sends the same headers each time. */
export function createClient(baseUrl, headers = {}) {
  /** Gives `{ data, errors, error, code, status, headers }`. `error` is the first one's extensions. */
  async function send(query, variables) {
    const response = await fetch(`${baseUrl}/graphql`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...headers },
      body: JSON.stringify({ query, variables }),
    });
    const { data, errors } = await response.json();
    const error = errors && { message: errors[0].message, ...errors[0].extensions };
    const { status } = response;
    return { data, errors, error, code: error?.code, status, headers: response.headers };
  }

  return {
    send,
    get: getBy(send),
    with: (more) => createClient(baseUrl, { ...headers, ...more }),
    as: (token) => createClient(baseUrl, { ...headers, authorization: `Bearer ${token}` }),
  };
}

/** The document `mutation ($input: Type) { name(input: $input) { selection } }`. */
export function mutation(name, inputType, selection = 'ok') {
  return `mutation ($input: ${inputType}!) { ${name}(input: $input) { ${selection} } }`;
}
