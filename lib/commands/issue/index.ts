import { carryIssue } from './carry.ts';
import { investigateIssue } from './investigate.ts';
import { listIssues } from './list.ts';
import { moveIssue } from './move.ts';
import { showIssue } from './show.ts';
import { updateIssue } from './update.ts';
import { writeIssue } from './write.ts';

export const commands = [writeIssue, listIssues, showIssue, investigateIssue, updateIssue, carryIssue, moveIssue];
