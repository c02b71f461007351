import { formIn } from '../../../kit/areas/provider/authorize.js';

/** The fields whose values must agree too. The others are random, or the server's own prose. */
const COMPARED_VALUES = [
  ...['state', 'scope', 'token_type', 'active', 'nonce', 'acr', 'email_verified', 'tenant'],
  ...['grant_types', 'response_types', 'redirect_uris', 'application_type'],
  ...['token_endpoint_auth_method', 'client_secret_expires_at'],
  ...['subject_type', 'id_token_signed_response_alg'],
];

function factsOfFields({ error, error_description, ...fields }, issuer) {
  return Object.entries(fields).map(([name, value]) => {
    if (name === 'iss') return value === issuer ? 'iss' : `iss=${value}`;
    if (!COMPARED_VALUES.includes(name)) return name;

    const parts = name === 'scope' ? value.split(' ') : [value].flat();
    return `${name}=${parts.toSorted().join(' ')}`;
  });
}

function factsOfHeaders({ headers, text, location }) {
  const challenge = headers.get('www-authenticate');
  const [, error = ''] = /\berror="(\w+)"/.exec(challenge) ?? [];

  return [
    (text || location) && /no-store/.test(headers.get('cache-control')) && 'no-store',
    challenge && `challenge ${challenge.split(' ')[0]} ${error}`.trim(),
  ].filter(Boolean);
}

const typeOf = (headers) => headers.get('content-type')?.split(';')[0];
const words = (...parts) => parts.filter(Boolean).join(' ');

function readResponse(response, issuer) {
  const { status, headers, text, location, question } = response;
  if (question) return { outcome: `asks ${question}` };

  if (location) {
    const { hash, search } = new URL(location);
    const fields = Object.fromEntries(new URLSearchParams((hash || search).slice(1)));
    const facts = [`${status} to ${location.split(/[?#]/)[0]}`];
    return { outcome: words(hash ? 'fragment' : 'redirect', fields.error), fields, facts };
  }

  if (typeOf(headers) === 'text/html') {
    const { action, fields } = formIn(response);
    if (!action || action.startsWith(issuer)) return { outcome: `${status} page` };
    return { outcome: words('form_post', fields.error), fields, facts: [`${status} to ${action}`] };
  }

  const isJson = /json$/.test(typeOf(headers));
  const fields = isJson ? JSON.parse(text) : {};
  const outcome = words(status, fields.error, fields.active === false && 'inactive');
  return { outcome, fields, facts: isJson ? [typeOf(headers)] : [] };
}

/**
 * Reduces a response to its `outcome`, such as "400 invalid_grant", "redirect login_required" or
 * "400 page", and to `facts`: its fields, and the headers that a client acts on. A row that looks at
 * something else, such as the claims of a token, gives `{ outcome, fields, facts }` itself.
 */
export function normalize(answer, issuer) {
  const {
    outcome,
    fields = {},
    facts = [],
  } = answer.outcome ? answer : readResponse(answer, issuer);
  const ofHeaders = answer.headers ? factsOfHeaders(answer) : [];

  return { outcome, facts: [...facts, ...factsOfFields(fields, issuer), ...ofHeaders].toSorted() };
}

/**
 * Returns nothing for equal answers. If the outcomes differ it returns the oracle's, and otherwise
 * the facts that only Postern has (+) and that only the oracle has (-).
 */
export function differenceBetween(ours, theirs) {
  if (ours.outcome !== theirs.outcome) return theirs.outcome;

  const onlyIn = (one, other) => one.facts.filter((fact) => !other.facts.includes(fact));
  const added = onlyIn(ours, theirs).map((fact) => `+${fact}`);
  const missing = onlyIn(theirs, ours).map((fact) => `-${fact}`);
  return [...added, ...missing].join(', ') || undefined;
}
