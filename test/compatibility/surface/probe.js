// Node loads this into `postern serve`, ahead of Postern. It notes each command that Commander is
// given and each route that Fastify is given, wherever they are defined, and writes them at exit.
import { subscribe } from 'node:diagnostics_channel';
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const { Command } = createRequire(process.argv[1])('commander');
const found = { routes: [] };

function describe(command) {
  return {
    names: [command.name(), ...command.aliases()],
    defaultCommand: command._defaultCommandName,
    arguments: command.registeredArguments.map(({ required, variadic, argChoices }) => ({
      required,
      variadic,
      choices: argChoices,
    })),
    options: command.options.map(({ long, short, required, optional, mandatory, argChoices }) => ({
      names: [long, short].filter(Boolean),
      takesValue: required || optional,
      needsValue: required,
      mandatory,
      choices: argChoices,
    })),
    commands: command.commands.map(describe),
  };
}

const { parseAsync } = Command.prototype;
Command.prototype.parseAsync = function (...parameters) {
  found.program = describe(this);
  return parseAsync.apply(this, parameters);
};

subscribe('fastify.initialization', ({ fastify }) => {
  fastify.addHook('onRoute', ({ method, url }) => {
    for (const one of [method].flat()) found.routes.push({ method: one, url });
  });
});

process.on('exit', () => {
  if (found.program) writeFileSync('probe.json', JSON.stringify(found));
});
