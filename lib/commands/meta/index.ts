import { completion } from './completion.ts';
import { mcp } from './mcp.ts';
import { schema } from './schema.ts';
import { skill } from './skill.ts';

export const commands = [mcp, skill, schema, completion];
