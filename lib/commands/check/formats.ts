import { BUILD } from '../../files/build.ts';
import { describePlace } from '../../review/anchors/source-map.ts';
import { EFFECTS, type Effect, type IssueFinding } from '../../review/revisions/check-change.ts';
import { inlineText } from '../../text/markdown-text.ts';
import { counted, oneLine, short } from '../../text/plain.ts';

export interface Checked {
  base: string;
  head: string;
  gate: readonly string[];
  findings: readonly IssueFinding[];
}

const MEANINGS: Record<Effect, string> = {
  touched: 'The change edits the text of an issue',
  deleted: 'The change deletes the text of an issue',
  untouched: 'The change leaves the text of an issue alone',
};
/** Hosts refuse a comment of more than about 65,000 characters. */
const MOST_IN_A_SECTION = 25;
const LONGEST_QUOTE = 240;

export function describeCounts({ base, head, findings }: Checked): string {
  const [touched, deleted, untouched] = EFFECTS.map((effect) => findings.filter((one) => one.effect === effect).length);
  return `${short(base)}..${short(head)} touches ${counted(touched ?? 0, 'issue')}, deletes the text of ${deleted}, and leaves ${untouched} alone`;
}

export function describeGate({ findings, gate }: Checked): string | undefined {
  const { length } = findings.filter(({ blocking }) => blocking);
  return length > 0 ? `katz.gate is shut by ${counted(length, `unresolved ${gate.join(' or ')} issue`)}` : undefined;
}

export function asComment(checked: Checked): string {
  const gate = describeGate(checked);
  const parts = ['## Review', `${describeCounts(checked)}.`, gate ? `**${gate}.**` : ''];
  for (const effect of EFFECTS) {
    const findings = checked.findings.filter((one) => one.effect === effect && needsAttention(one));
    if (findings.length === 0) continue;
    const more = findings.length > MOST_IN_A_SECTION ? [`- and ${findings.length - MOST_IN_A_SECTION} more`] : [];
    const title = { touched: 'Touched', deleted: 'Deleted', untouched: 'Left alone' }[effect];
    parts.push(`### ${title}`, [...findings.slice(0, MOST_IN_A_SECTION).map(itemFor), ...more].join('\n'));
  }
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}

export function asSarif({ findings }: Checked): string {
  const rules = EFFECTS.map((effect) => ({ id: `issue-${effect}`, shortDescription: { text: MEANINGS[effect] } }));
  const results = findings
    .filter(needsAttention)
    .map(({ id, title, state, effect, blocking, location, previous_location }) => {
      const { file, line, ...elsewhere } = (location ?? previous_location)?.source ?? {};
      const artifactLocation = { uri: file?.split('/').map(encodeURIComponent).join('/'), uriBaseId: '%SRCROOT%' };
      return {
        ruleId: `issue-${effect}`,
        level: blocking ? 'error' : effect === 'untouched' ? 'note' : 'warning',
        // In a SARIF message, brackets make a link and braces a placeholder.
        message: {
          text: `${oneLine(title)
            .replace(/[[\]\\]/g, '\\$&')
            .replace(/[{}]/g, '$&$&')} (${short(id)}, ${state}, ${effect})`,
        },
        locations:
          file === undefined ? [] : [{ physicalLocation: { artifactLocation, region: line && { startLine: line } } }],
        partialFingerprints: { 'katzIssue/v1': id },
        properties: { issue: id, state, ...elsewhere },
      };
    });
  const runs = [{ tool: { driver: { name: 'git-katz', version: BUILD.version, rules } }, results }];
  return `${JSON.stringify({ $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs }, null, 2)}\n`;
}

/** A settled issue is worth a mention only when its text changes. */
function needsAttention({ state, effect }: IssueFinding): boolean {
  return effect !== 'untouched' || ['draft', 'open', 'confirmed'].includes(state);
}

function itemFor({ id, title, state, effect, location, previous_location: previous }: IssueFinding): string {
  const place = (location ?? previous)?.source;
  const facts = [`\`${short(id)}\``, state, place && inlineText(describePlace(place))].filter(Boolean).join(', ');
  const quotes = effect === 'untouched' ? [] : [['Was', previous] as const, ['Now', location] as const];
  const lines = quotes.flatMap(([label, at]) =>
    at ? `  - ${label}: ${inlineText(at.resolved_text, LONGEST_QUOTE)}` : [],
  );
  return [`- **${inlineText(title, 160)}** (${facts})`, ...lines].join('\n');
}
