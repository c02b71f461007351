/** Each command of the probe's tree, under every name that it has, as `[line, command]`. */
function flatten(command, parent = []) {
  return command.names.flatMap((name) => {
    const words = [...parent, name];
    return [[words.join(' '), command], ...command.commands.flatMap((one) => flatten(one, words))];
  });
}

/** An argument goes by its position, since its name is only in the help. */
function inputsOf(line, command) {
  return [
    ...command.arguments.map((one, index) => [`argument ${index + 1} of "${line}"`, one]),
    ...command.options.flatMap((one) =>
      one.names.map((name) => [`flag ${name} of "${line}"`, one]),
    ),
  ];
}

/** What a script may type. */
export function commandOffers(program) {
  return flatten(program).flatMap(([line, command]) => [
    `command "${line}"`,
    ...(command.defaultCommand ? [`default command "${line} ${command.defaultCommand}"`] : []),
    ...inputsOf(line, command).flatMap(([name, input]) => [
      name,
      ...(input.takesValue ? [`a value for ${name}`] : []),
      ...(input.variadic ? [`several values for ${name}`] : []),
      ...(input.choices ?? []).map((choice) => `choice ${choice} for ${name}`),
    ]),
  ]);
}

/** What a script must type. A demand is new only if the offer that it is `on` was released. */
export function commandDemands(program) {
  return flatten(program).flatMap(([line, command]) =>
    inputsOf(line, command).flatMap(([name, { required, mandatory, needsValue, choices }]) => [
      ...(required || mandatory ? [{ on: `command "${line}"`, text: `${name} is required` }] : []),
      ...(needsValue ? [{ on: name, text: `${name} needs a value` }] : []),
      ...(choices ? [{ on: name, text: `${name} takes only listed choices` }] : []),
    ]),
  );
}
