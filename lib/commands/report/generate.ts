import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { KatzError } from '../../errors/katz-error.ts';
import { pathInWorkTree } from '../../git/work-tree.ts';
import { toSeconds } from '../../ledger/events/envelope.ts';
import { renderReport } from '../../report/render-report.ts';
import { findIssue } from '../../review/issues/find-issue.ts';
import { issueRecords } from '../../review/issues/issue-presenter.ts';
import { countStates, issuesOf } from '../../review/issues/list-issues.ts';
import { enabledSpotters } from '../../review/spotters/enabled-spotters.ts';
import { Sections } from '../../review/versions/sections.ts';
import type { Version } from '../../review/versions/version.ts';
import { counted, short } from '../../text/plain.ts';
import { command } from '../core/command.ts';
import type { Context } from '../core/context.ts';
import { outputFile } from '../core/options.ts';
import { commit } from '../core/shared-options.ts';
import { writeOutput } from '../core/user-files.ts';
import { readVersion } from '../core/with-version.ts';

export const generateReport = command({
  name: 'report generate',
  summary: 'Write the review as one HTML file: the manuscript with its issues in place',
  examples: ['', '--output review.html'],
  effect: 'reads',
  options: {
    output: outputFile('Where to write it; by default under the git directory', { aliases: ['o'] }),
    commit,
  },
  async run(context, input) {
    const version = await readVersion(context, input.commit);
    const { view } = version;
    const found = await Promise.all((await issuesOf(version)).map(({ id }) => findIssue(view, id)));
    const issues = await issueRecords(version, found);
    const sections = new Sections(version).all;
    const html = renderReport({
      name: version.registration.name,
      commit: version.commit,
      generatedAt: toSeconds(context.now().toISOString()),
      text: (await version.canonical()).text,
      sections,
      issues,
    });
    if (input.output) await refuseSourceFile(context, version, input.output);
    const target = input.output ?? join(view.store.folder, 'reports', `review-${short(version.commit)}.html`);
    return {
      ...(target === '-' ? { output: null, content: html } : { output: writeOutput(context, target, html) }),
      commit: version.commit,
      issues: issues.length,
      by_state: countStates(issues.map(({ state }) => state)),
      investigations: issues.reduce((sum, { investigations }) => sum + investigations.length, 0),
      sections: sections.length,
      spotters: enabledSpotters(version).length,
    };
  },
  document: (result) => ('content' in result ? result.content : undefined),
  render: ({ issues, output }) => `Wrote the report, with ${counted(issues, 'issue')}, to ${output}`,
});

async function refuseSourceFile(
  { cwd, repository }: Context,
  { registration }: Version,
  output: string,
): Promise<void> {
  const file = resolve(cwd, output);
  const path = existsSync(file) ? await pathInWorkTree(repository, file) : undefined;
  if (!registration.files.some((source) => source.path === path)) return;
  throw new KatzError('invalid_argument', `${output} is the manuscript, and the report would overwrite it`);
}
