// Why Postern answers otherwise than oidc-provider. docs/openid-conformance.md sums these up.
const reasons = {
  // The specification names Postern's answer.
  unauthorizedClient:
    'A client that may not use a flow gets unauthorized_client (RFC 6749, 4.1.2.1 and 5.2).',
  invalidClient: 'A request without client authentication gets invalid_client (RFC 6749, 5.2).',
  invalidScope: 'An unknown scope gets invalid_scope (RFC 6749, 4.1.2.1 and 5.2).',
  repeatedParameter: 'No parameter may be repeated (RFC 6749, 3.2).',
  redirectUriRequired:
    'OpenID Connect requires redirect_uri (Core, 3.1.2.1), and so does a token request without PKCE (RFC 6749, 4.1.3).',
  unknownResponseMode:
    'An unsupported response mode gets status 400 and no redirect (Core, 3.1.2.6).',
  httpStatus:
    'A wrong method gets 405, and a large body 413 (RFC 9126, 2.3), at every such endpoint.',
  otherScheme:
    'Another way of authenticating counts as none, and gets a bare challenge (RFC 6750, 3.1).',
  noNonceAtRefresh:
    'A refreshed ID token should have no nonce (Core, 12.2). Postern also adds optional claims.',
  notItsToken:
    'A token that the endpoint does not know is inactive, or counts as revoked (RFC 7662, 2.2 and RFC 7009, 2.2).',
  registrationErrors:
    'Registration has errors of its own, and invalid_request is not one (RFC 7591, 3.2.2).',
  slowDown: 'Postern states the interval, and holds a device to it (RFC 8628, 3.2 and 3.5).',
  nestedRequestUri:
    'Pushing a request_uri is forbidden (RFC 9126, 2.1), so the request is malformed.',

  // Postern is stricter.
  limits:
    'Every size and lifetime has a limit, and a state holds no control characters (RFC 6749, A.5).',
  impossibleChallenge: 'An S256 challenge has 43 characters, so no verifier could match this one.',
  noTrustedAddress:
    'Without one sound redirect URI, or a live pushed request, no address is trusted with the error.',
  pushedOnce:
    'A request_uri works once (RFC 9126, 4). A reload is of /login, where the request now waits.',
  oneResource: 'A token has one audience, and a server may refuse several resources (RFC 8707, 2).',
  oneAudience: 'Another server that an assertion names could pass it on to Postern.',
  introspectionNeedsCredentials:
    'Introspection must be authorized (RFC 7662, 2.1), and anyone knows a public id.',
  logoutNeedsClient:
    'A URL cannot be checked without a client. Neither server goes there, and Postern says why.',
  httpsOnly: 'A code must not cross the network in the clear (RFC 9700, 2.6).',
  noMachineByRegistration:
    'Nobody consents to client credentials, so only an operator can allow them.',

  // Postern accepts more.
  defaultScope: 'A request without scope gets the default (RFC 6749, 3.3).',
  withoutOpenId:
    'A plain OAuth request may carry these. Step-up sends max_age without openid (RFC 9470, 4).',
  clientIsKnown:
    'The request names its client once, which is enough, and some libraries send no more.',
  offlineAccess:
    "Few clients send prompt=consent. The operator's setting or the stored consent allows it (Core, 11).",
  refreshGrace: 'Two tabs, or a retry, get the same successor for a few seconds.',
  oneToken: 'One access token serves both its resource and userinfo, so it keeps openid.',
  replacedMetadata:
    'A server may replace what it lacks, and its answer shows the result (RFC 7591, 3.2.1).',
  impliedNative: 'Many apps leave application_type out, and their redirect URIs tell.',
  openRegistration: 'An MCP client in a browser registers from its own origin.',

  // The two are built differently.
  noFragments: 'OAuth 2.1 has no implicit grant, so Postern never answers in a fragment.',
  ownClient:
    "The operator's own client needs no consent. If it is native, the person confirms their account.",
  hintIsEnough:
    "A server must ask only if it has no hint from this browser's session (RP-Initiated Logout, 2).",
  machineToken:
    'Nothing is stored for this token, which a server may decline to revoke (RFC 7009, 2.2.1).',
  formPostStatus:
    'The page that posts an error has done its job, and the client never sees its status.',
  optionalFields: 'These fields are optional.',
  neverCached: 'No answer of these endpoints may be cached.',
  keySetType:
    "The key set has been application/json since Postern's first release, and clients take either.",
};

/**
 * `because.limits('redirect')` is what a row carries: the difference that it expects, and why.
 * `differenceBetween` says how a difference is written. A long one may be given as a list.
 */
export const because = Object.fromEntries(
  Object.entries(reasons).map(([name, reason]) => [
    name,
    (difference) => ({ difference: [difference].flat().join(', '), reason }),
  ]),
);
