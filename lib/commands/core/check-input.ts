import { KatzError } from '../../errors/katz-error.ts';
import { suggest } from '../../text/nearest.ts';
import { parseJson } from '../../text/parse-json.ts';
import { oneLine } from '../../text/plain.ts';
import type { Command } from './command.ts';
import { flagName, type Input, type Option, type Options } from './options.ts';

/** Turns what was typed for each option into the input that the command declared, or says what is wrong. */
export function checkInput(command: Command, typed: ReadonlyMap<string, readonly string[]>): Input<Options> {
  const input: Input<Options> = {};
  for (const [name, option] of Object.entries(command.options)) {
    const label = option.positional ? `<${flagName(name)}>` : `--${flagName(name)}`;
    const values = (typed.get(name) ?? []).map((value) => convert(value, option, label));
    if (values.length === 0 && option.required) {
      throw new KatzError('missing_argument', `"${command.name}" needs ${label}: ${lowerFirst(option.description)}`, {
        hint: `For example: git katz ${command.name} ${command.examples[0]}`,
      });
    }
    if (values.length > 1 && !option.many && option.kind !== 'flag') {
      throw new KatzError('invalid_argument', `${label} was given more than once`);
    }
    input[name] = option.many ? values : values.length > 0 ? values.at(-1) : option.default;
  }
  return input;
}

function convert(value: string, option: Option, label: string): unknown {
  const { kind, choices, minimum = -Infinity } = option;
  const invalid = (wanted: string, hint?: string): KatzError =>
    new KatzError(option.code ?? 'invalid_argument', `${label} must be ${wanted}, not "${oneLine(value, 60)}"`, {
      hint,
    });
  if (choices && !choices.includes(value))
    throw invalid(`one of ${choices.join(', ')}`, suggest(value, choices, '') || undefined);
  if (kind === 'flag') return value === 'true';
  if (kind === 'json') return parseJson(value, label);
  if (kind !== 'integer' && kind !== 'number') return value;
  const parsed = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(value.trim()) ? Number(value) : NaN;
  if (kind === 'integer' && !Number.isSafeInteger(parsed)) throw invalid('a whole number');
  if (!Number.isFinite(parsed)) throw invalid('a number');
  if (parsed < minimum) throw invalid(`at least ${minimum}`);
  return parsed;
}

function lowerFirst(text: string): string {
  return text.charAt(0).toLowerCase() + text.slice(1);
}
