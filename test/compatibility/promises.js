// What a release has promised, as a set of plain statements. A later release must still make each of them.
import { withServer } from '../mcp/client.js';

/** All that programs can be written against: the schema, and the MCP tools with their inputs. */
export async function interfaceOf(user) {
  let tools;
  await withServer(user, [], async (server) => {
    tools = server.tools.map(({ name, inputSchema }) => ({ name, inputSchema }));
  });
  const isProse = (key, value) => /^(description|summary|details)$/.test(key) && typeof value === 'string';
  const whole = { ...user.ok('schema'), tools };
  return JSON.parse(
    JSON.stringify(whole, (key, value) => (isProse(key, value) || key === 'examples' ? undefined : value)),
  );
}

export function promisesOf({ commands, global_options, failure, error_codes, environment, settings, tools }) {
  return new Set([
    ...commands.flatMap(({ name, action, aliases, options, result }) => [
      ...[name, ...aliases].map((one) => `${one} is ${action}`),
      ...options.flatMap((option) => ofOption(name, option)),
      ...options
        .filter(({ positional }) => positional)
        .map(({ flag }, index) => `${name}: argument ${index} is ${flag}`),
      ...ofSchema(`${name} gives `, result, true),
    ]),
    ...global_options.flatMap((option) => ofOption('any command', option)),
    ...ofSchema('a failure gives ', failure, true),
    ...Object.entries(error_codes).map(([code, { exit_code }]) => `${code} exits ${exit_code}`),
    ...[...environment, ...settings].map(({ name }) => `${name} is read`),
    ...tools.flatMap(({ name, inputSchema }) => ofSchema(`the tool ${name} takes `, inputSchema, false)),
  ]);
}

/** What a release asks of its callers. A later one may ask no more of those that it had. */
export function demandsOf({ commands, tools }) {
  return new Map([
    ...commands.map(({ name, options }) => [name, options.flatMap(({ flag, required }) => (required ? flag : []))]),
    ...tools.map(({ name, inputSchema }) => [`the tool ${name}`, inputSchema.required]),
  ]);
}

function ofOption(command, { flag, type, aliases, repeatable, choices = [], default: fallback }) {
  const facts = [
    type,
    ...aliases,
    ...choices,
    repeatable && 'repeatable',
    fallback !== undefined && `by default ${fallback}`,
  ];
  return facts.flatMap((fact) => (fact ? `${command} ${flag}: ${fact}` : []));
}

function ofSchema(path, schema, isOutput) {
  const kinds = schema.anyOf ?? [schema];
  return [
    `${path} as ${kinds.map(({ type = 'anything' }) => type).join(' or ')}`,
    ...kinds.flatMap(({ properties = {}, required = [], items, enum: values = [] }) => [
      ...values.map((value) => `${path} as ${value}`),
      ...(isOutput ? required.map((name) => `${path}.${name} always`) : []),
      ...(items ? ofSchema(`${path}[]`, items, isOutput) : []),
      ...Object.entries(properties).flatMap(([name, inner]) => ofSchema(`${path}.${name}`, inner, isOutput)),
    ]),
  ];
}
