import type { Envelope } from '../commands/session/session.ts';
import { asFields, type Offered } from './tools.ts';

const ADVISED = /"git katz ([^"]*)"/g;

/** Hints and warnings name commands. For a model they must name a tool, or say that none will do. */
export function withToolNames(result: Envelope, tools: readonly Offered[]): Envelope {
  const longestFirst = tools.toSorted((a, b) => b.command.name.length - a.command.name.length);
  const reword = (text: string): string =>
    text.replace(ADVISED, (whole, line: string) => {
      const { command, tool } = longestFirst.find((one) => `${line} `.startsWith(`${one.command.name} `)) ?? {};
      if (!command || !tool) return `${whole} (in a shell; it is no tool here)`;
      const rest = asFields(line.slice(command.name.length).trim());
      return rest === '-h' ? `the description of ${tool.name}` : `the tool ${tool.name}${rest && ` (${rest})`}`;
    });
  const { error, notices } = result;
  return {
    ...result,
    ...(notices && { notices: notices.map(reword) }),
    ...(error?.hint && { error: { ...error, hint: reword(error.hint) } }),
  };
}
