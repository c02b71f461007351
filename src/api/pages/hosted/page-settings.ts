/** What an application asked `/login` for, once it has been checked. */
export interface HandOverRequest {
  redirectUrl: string;
  codeChallenge: string;
  state?: string;
  /** True if the browser comes straight from the application, which then holds the verifier. */
  isArriving: boolean;
}

/** The request of an OAuth client that `/login` is to answer. */
export interface WaitingAuthorization {
  token: string;
  /** Where to begin again once it is over. For a device, that is Postern's own page. */
  restart?: { url: string; clientName?: string };
}

/** What the server tells the script in web/. */
export interface PageSettings {
  /** The path under which Postern is served, with no slash at its end. */
  basePath: string;
  /** This page's public URL, with the query that it needs when a browser comes back to it. */
  ownUrl: string;
  /** The part of that query which `/login` and `/account` pass to each other. */
  sharedQuery: string;
  /** Left out for the default application. */
  applicationId?: string;
  applicationName: string;
  locale?: string;
  /** A page of the application to go back to. */
  returnUrl?: string;
  inboxUrl?: string;
  handOver?: HandOverRequest;
  authorization?: WaitingAuthorization;
  startsWithSignUp: boolean;
  /** What to ask of someone who is signed in to this browser already. By default, nothing. */
  prompt?: 'login' | 'select_account';
  loginHint?: string;
}
