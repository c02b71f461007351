import { readFile } from 'node:fs/promises';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { GRANT_TYPES } from '../../../features/oauth/clients/client-settings.ts';
import { OperatorError } from '../../../platform/errors/errors.ts';
import { parseJson } from '../../../platform/formats/parse-json.ts';
import { repeated, words } from '../options.ts';

/** An option that was given as `--no-...` is false. */
export interface ClientOptions {
  redirectUrl?: string[] | false;
  postLogoutUrl?: string[] | false;
  backchannelLogoutUrl?: string | false;
  grantType?: string[];
  scope?: string[] | false;
  anyScope?: boolean;
  defaultResource?: string | false;
  thirdParty?: boolean;
  native?: boolean;
  public?: boolean;
  secret?: boolean;
  jwksFile?: string;
  jwksUrl?: string;
  requirePar?: boolean;
  homepageUrl?: string | false;
  termsUrl?: string | false;
  privacyUrl?: string | false;
}

const GRANT_NAMES = GRANT_TYPES.map((type) => type.toLowerCase());

function grantTypes(text: string, earlier?: string[]): string[] {
  const short = text.toLowerCase().replaceAll('urn:ietf:params:oauth:grant-type:', '');
  const names = words(short.replaceAll('-', '_'), earlier);
  if (names.every((name) => GRANT_NAMES.includes(name))) return names;

  throw new InvalidArgumentError(`It must be one of ${GRANT_NAMES.join(', ')}.`);
}

function authOption(flags: string, description: string): Option {
  const option = new Option(flags, description);
  const methods = ['public', 'secret', 'jwksFile', 'jwksUrl'];
  return option.conflicts(methods.filter((name) => name !== option.attributeName()));
}

export function withClientOptions(command: Command): Command {
  return command
    .option('--redirect-url <url>', 'where the browser may return to; repeat it for more', repeated)
    .option('--post-logout-url <url>', 'the same, after a logout', repeated)
    .option('--backchannel-logout-url <url>', 'where Postern posts a logout token')
    .option('--grant-type <types>', `any of ${GRANT_NAMES.join(', ')}`, grantTypes)
    .option('--scope <scopes>', 'the only permissions and personal scopes that it may get', words)
    .option('--default-resource <url>', 'the resource of a request that names none')
    .option('--third-party', "ask each person's consent")
    .option('--native', "it runs on people's devices; a new one is then public")
    .addOption(authOption('--public', 'it has no secret, and must use PKCE'))
    .addOption(authOption('--secret', 'it proves itself with a secret'))
    .addOption(authOption('--jwks-file <path>', 'it signs assertions; a file of its public keys'))
    .addOption(authOption('--jwks-url <url>', 'it signs assertions, and publishes its keys there'))
    .option('--require-par', 'accept only pushed authorization requests')
    .option('--homepage-url <url>', 'where people can read about it')
    .option('--terms-url <url>', 'its terms of use')
    .option('--privacy-url <url>', 'its privacy policy');
}

/** The options that undo those above. */
export function withUndoingOptions(command: Command): Command {
  return command
    .option('--no-redirect-url', 'remove them all')
    .option('--no-post-logout-url', 'remove them all')
    .option('--no-backchannel-logout-url', 'remove it')
    .option('--no-scope', 'allow only the identity scopes')
    .addOption(new Option('--any-scope', 'allow all that is on offer').conflicts('scope'))
    .option('--no-default-resource', 'remove it')
    .option('--no-third-party', 'make it your own')
    .option('--no-native', 'it runs on a server or in a browser')
    .option('--no-require-par', 'accept other requests too')
    .option('--no-homepage-url', 'remove it')
    .option('--no-terms-url', 'remove it')
    .option('--no-privacy-url', 'remove it');
}

async function readJwks(path: string): Promise<unknown> {
  const jwks = parseJson(await readFile(path, 'utf8'));
  if (jwks) return jwks;

  throw new OperatorError(`${path} must hold a JSON Web Key Set, as in {"keys": [...]}.`);
}

function authMethodOf(options: ClientOptions): string | undefined {
  if (options.jwksFile !== undefined || options.jwksUrl !== undefined) return 'PRIVATE_KEY_JWT';
  if (options.public) return 'NONE';
  return options.secret ? 'SECRET' : undefined;
}

const orEmpty = (list?: string[] | false) => (list === false ? [] : list);
const orNull = (text?: string | false) => (text === false ? null : text);

/** Turns the options into the input of `createClient` or `updateClient`. */
export async function readClientOptions(options: ClientOptions): Promise<object> {
  return {
    redirectUrls: orEmpty(options.redirectUrl),
    postLogoutRedirectUrls: orEmpty(options.postLogoutUrl),
    backchannelLogoutUrl: orNull(options.backchannelLogoutUrl),
    grantTypes: options.grantType?.map((name) => name.toUpperCase()),
    scopes: options.anyScope ? null : orEmpty(options.scope),
    defaultResource: orNull(options.defaultResource),
    thirdParty: options.thirdParty,
    native: options.native,
    authMethod: authMethodOf(options),
    jwks: options.jwksFile === undefined ? undefined : await readJwks(options.jwksFile),
    jwksUrl: options.jwksUrl,
    requirePushedRequests: options.requirePar,
    homepageUrl: orNull(options.homepageUrl),
    termsUrl: orNull(options.termsUrl),
    privacyUrl: orNull(options.privacyUrl),
  };
}
