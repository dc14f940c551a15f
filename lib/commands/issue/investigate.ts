import { investigated, ISSUE_STATES, stateChanged, VERDICTS } from '../../review/issues/issue-events.ts';
import { issues } from '../../review/issues/issues.ts';
import { parseJson } from '../../text/parse-json.ts';
import { short } from '../../text/plain.ts';
import { command } from '../core/command.ts';
import { oneOf, text } from '../core/options.ts';
import { commit } from '../core/shared-options.ts';
import { changeIssue, issueId, warnIfUnregistered } from './change-issue.ts';

export const investigateIssue = command({
  name: 'issue investigate',
  summary: 'Record what checking an issue showed',
  details: 'A verdict changes the state only with --state.',
  examples: [`--id 4a4ea277 --verdict confirmed --notes "No causal design." --evidence '["line 45"]'`],
  effect: 'writes',
  options: {
    id: issueId,
    verdict: oneOf(VERDICTS, 'Whether the issue holds', { required: true }),
    notes: text('What was checked, and what it showed'),
    evidence: text('A JSON array or object, or plain text'),
    state: oneOf(ISSUE_STATES, 'Change the state too', { code: 'invalid_state' }),
    commit,
  },
  async run(context, { verdict, notes, state, ...input }) {
    const given = input.evidence;
    const evidence = given !== undefined && /^\s*[[{]/.test(given) ? parseJson(given, '--evidence') : given;
    const issue = await changeIssue(context, input, async (tx, id, { commit: version }) => {
      await tx.append(issues, id, investigated, { verdict, notes, evidence, version });
      if (state) await tx.append(issues, id, stateChanged, { state, reason: notes ?? `verdict: ${verdict}`, version });
    });
    if (state) await warnIfUnregistered(context, issue, input.commit);
    return { ...issue, notes, evidence, timestamp: issue.investigations.at(-1)?.timestamp };
  },
  render: (issue) => `Recorded the verdict ${issue.verdict} on ${short(issue.id)}, whose state is ${issue.state}`,
});
