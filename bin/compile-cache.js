import module from 'node:module';
import { fileURLToPath } from 'node:url';

const LOADING_MILLISECONDS = 5000;

/**
 * Keeps compiled code between runs, which takes a third off the start of a command. Where the folder
 * cannot be written, Node goes without. Node's default folder is in /tmp, where another user of the
 * machine could leave code for Postern to run.
 */
export function useCompileCache() {
  module.enableCompileCache(
    fileURLToPath(new URL('../node_modules/.cache/postern', import.meta.url)),
  );

  // Node holds the cache in memory until it is written, which by default is at exit.
  setTimeout(module.flushCompileCache, LOADING_MILLISECONDS).unref();
}
