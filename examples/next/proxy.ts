import { postern } from './lib/postern.ts';

export const proxy = postern.createProxy({ '/notes': {} });

export const config = { matcher: '/((?!_next/static|_next/image|favicon.ico).*)' };
