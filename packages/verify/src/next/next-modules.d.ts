// What this folder uses of Next.js, so that the package builds without it. The type check of
// examples/next compiles the folder against the real modules.

declare module 'next/headers' {
  interface CookieOptions {
    domain?: string;
    path?: string;
    maxAge?: number;
  }
  export function headers(): Promise<Headers>;
  export function cookies(): Promise<{
    set(name: string, value: string, options: CookieOptions): unknown;
  }>;
}

declare module 'next/navigation' {
  export function redirect(url: string): never;
  export function notFound(): never;
}

declare module 'next/server' {
  export const NextResponse: { next(init: { request: { headers: Headers } }): Response };
}
