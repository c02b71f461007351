import type { FastifyRequest } from 'fastify';
import { type Application, selectApplication } from '../../core/applications/application.ts';
import { anonymous } from '../../core/call/actor.ts';
import type { Call, Remote } from '../../core/call/call.ts';
import { mergeTokens } from '../../core/factors/trusted-browsers.ts';
import type { Runtime } from '../../db/runtime.ts';
import type { Config } from '../../platform/config/read-config.ts';
import { findRemoteIp, isInRanges } from '../../platform/formats/ip-address.ts';
import { cookieName, cookieValues } from './cookie-values.ts';
import { isOwnPage } from './own-page.ts';

const MAX_USER_AGENT_LENGTH = 512;
const MAX_ACCEPT_LANGUAGE_LENGTH = 256;

export function header(request: FastifyRequest, name: string): string | undefined {
  const value = request.headers[name];
  return (Array.isArray(value) ? value.join(',') : value) || undefined;
}

export function readAcceptLanguage(request: FastifyRequest): string | undefined {
  return header(request, 'accept-language')?.slice(0, MAX_ACCEPT_LANGUAGE_LENGTH);
}

export function wantsCookies({ request }: { request: FastifyRequest }): boolean {
  return header(request, 'x-token-delivery')?.toLowerCase() === 'cookie';
}

/** Returns the country that a trusted proxy reported. XX and ZZ mean unknown, and are ignored. */
function readCountry(
  { countryHeader, trustedProxies }: Config,
  request: FastifyRequest,
): string | undefined {
  const code = countryHeader && header(request, countryHeader.toLowerCase())?.toUpperCase();
  if (!code || !/^(?!XX|ZZ)([A-Z]{2}|T1)$/.test(code)) return undefined;

  return isInRanges(request.socket.remoteAddress ?? '', trustedProxies) ? code : undefined;
}

function readRemote(
  { config }: Runtime,
  application: Application,
  request: FastifyRequest,
): Remote {
  const peer = request.socket.remoteAddress;
  const forwardedFor = header(request, 'x-forwarded-for');

  return {
    ip: peer === undefined ? null : findRemoteIp(peer, forwardedFor, config.trustedProxies),
    userAgent: header(request, 'user-agent')?.slice(0, MAX_USER_AGENT_LENGTH) ?? null,
    idempotencyKey: header(request, 'idempotency-key') ?? null,
    referrer: header(request, 'origin') ?? header(request, 'referer'),
    country: readCountry(config, request),
    botCheck: header(request, 'x-bot-check'),
    languages: readAcceptLanguage(request),
    deviceProof: header(request, 'x-device-proof'),
    origin: header(request, 'origin'),
    isHostedPage: wantsCookies({ request }) && isOwnPage({ config, request }),
    trustedBrowser:
      header(request, 'x-trusted-browser') ??
      mergeTokens(cookieValues(request, cookieName(application, 'trust'))),
  };
}

/** Builds the `Call` for an HTTP request. Its actor is anonymous until the credential is read. */
export function readCall(
  runtime: Runtime,
  application: Application,
  request: FastifyRequest,
): Call {
  return {
    ...runtime,
    application,
    remote: readRemote(runtime, application, request),
    actor: anonymous,
  };
}

/** The `Call` for a request that names no application, under the default one. */
export async function readDefaultCall(runtime: Runtime, request: FastifyRequest): Promise<Call> {
  return readCall(runtime, await selectApplication(runtime), request);
}
