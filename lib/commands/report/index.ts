import { generateReport } from './generate.ts';

export const commands = [generateReport];
