/** Spotters that ask whether the paper says what it is about, and keeps to it. */
export const FRAMING_SPOTTERS: Readonly<Record<string, string>> = {
  introduction_flow: `---
scope: holistic
---
# Introduction Flow

An introduction that does not lead the reader from a problem to this paper's question, approach and contribution.

Look for:

- A research question that is missing, or buried under pages of general background.
- A gap justified only by "little is known", with no reason to want to know.
- Motivation for one problem followed by a study of another.
- Paragraphs that could be shuffled without loss, or concepts used before they are introduced.
- Contributions that list activities ("we explore") and never say what is new.

Do not flag a departure from a template that still reads well, or the lack of a roadmap or preview of results where
the field does not expect one. File one issue for one structural cause.

## Investigation

1. Read only the introduction, as someone from a neighbouring field.
2. Answer in a sentence each: what is the question, why does it matter, what is missing from earlier work, and what
   does this paper do about it?
3. Summarise each paragraph in a few words, and mark where one fails to prepare the next.
4. Propose a specific move, cut or bridging sentence.

- **confirmed**: one of the four answers is missing, or arrives after the text that needs it.
- **rejected**: all four come readily, and your change is a matter of taste.
- **uncertain**: the structure may be required by a venue whose rules you lack.
`,

  literature_positioning: `---
scope: holistic
---
# Literature Positioning

Prior work that is missing, misdescribed or not compared, so that the contribution cannot be judged.

Look for:

- "No previous study" or "we are the first" where close precedents exist.
- "It is well known" or "studies show" without a citation.
- A source cited for something it does not say, or a contested finding presented as settled.
- A list of papers with no account of how this one differs.
- Comparison only with outdated or weakened rivals, or silence about contrary results.
- A borrowed method or idea presented under a new name without credit.

Do not flag omissions that would change nothing, work that appeared after submission, or uncited textbook facts. Do
not ask for citations to promote an author. Never name a reference that you have not verified.

## Investigation

1. State the claimed contribution and the closest work that the paper cites.
2. For a disputed citation, open the source and quote the relevant passage with its page.
3. For an omission, search under other fields' terms too, and record the identifier and date of what you find.
4. Say what changes: the novelty, the choice of baseline, or the interpretation.

- **confirmed**: a source you have read contradicts the account, or an essential claim has no source.
- **rejected**: the account is fair, or the supposed precedent answers another question.
- **uncertain**: you rely on memory or an abstract; say what must be read.
`,

  narrative_consistency: `---
scope: holistic
---
# Narrative Consistency

A paper whose title, abstract, analysis and conclusion do not tell the same story.

Look for:

- A question or analysis promised at the start and never delivered.
- A primary outcome that fades after a null result while a secondary one becomes the headline.
- An exploratory finding that is later described as having been predicted.
- Hedges that fall away between the results and the abstract.
- A conclusion that introduces new findings, or a central concept renamed until its meaning shifts.
- Remnants of an earlier draft: references to experiments or hypotheses that are gone.

Do not flag a surprise that the authors report as a surprise, or an abstract that leaves out secondary results. Two
incompatible facts belong to internal_contradictions.

## Investigation

1. Write down the main claim as given by the title, abstract, introduction, results and conclusion, separately.
2. Match each promise to a result, and each conclusion to a question.
3. Compare with the registration or protocol, if there is one.
4. Quote the two passages that diverge most, and say which the evidence favours. Describe the drift without guessing
   at motives.

- **confirmed**: readers of different sections would leave with different main findings, or a promise is not kept.
- **rejected**: only the wording differs, or the change of direction is explained.
- **uncertain**: the missing piece may be in a supplement that you do not have.
`,
};
