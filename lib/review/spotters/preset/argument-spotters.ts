/** Spotters that ask whether the conclusions follow. */
export const ARGUMENT_SPOTTERS: Readonly<Record<string, string>> = {
  overclaiming: `---
scope: section
---
# Overclaiming

Claims that are stronger, wider or more certain than the evidence in the paper.

Look for:

- "Proves", "establishes", "always" or "rules out", resting on one study or one specification.
- A result from one site, period, species or benchmark stated as a general truth.
- A proxy reported as the thing itself: intentions as behaviour, a biomarker as health.
- "First", "best" or "state of the art" with no search or comparison behind it.
- "Robust" after one check, or a recommendation for an intervention that was never tested.

Do not flag speculation marked as such, motivation attributed to a source, or confident wording that the evidence
earns. Leave unsupported cause and effect to causal_language.

## Investigation

1. Write down the population, outcome, size and certainty that the sentence asserts.
2. Find the strongest evidence for it anywhere in the paper, appendices included, and compare on each of the four.
3. Check whether a reader would meet the qualification. A caveat in the discussion does not repair the abstract.
4. Draft the strongest sentence that the evidence does support.

- **confirmed**: you can name the gap, and your sentence says materially less.
- **rejected**: the evidence covers the claim, or the passage already limits it.
- **uncertain**: the support is in material you cannot see; say which.
`,

  logical_gaps: `---
scope: section
---
# Logical Gaps

Steps in an argument where the conclusion does not follow from what came before.

Look for:

- "Therefore", "hence" or "clearly" bridging a premise that is never stated.
- A theory accepted because its prediction held, when rival theories predict the same.
- A necessary condition used as a sufficient one, or one alternative dismissed as if it were the only one.
- A conclusion built into a definition, or into the rule that selected the cases.
- A term that changes meaning midway, or a fact about groups applied to individuals.
- A derivation that drops a case, or uses a theorem outside its conditions.

Do not flag routine steps that the intended reader can supply, assumptions declared as assumptions, or a valid
argument whose conclusion you dislike.

## Investigation

1. List the premises and the conclusion, in the authors' words where possible.
2. Try to build a plausible case in which the premises hold and the conclusion fails.
3. Search earlier sections, footnotes and appendices for the step that excludes your case.
4. Note which later claims depend on this one; that sets the severity.

- **confirmed**: you can state the missing premise or a counterexample, and the paper does not deal with it.
- **rejected**: the step is supplied elsewhere, or is standard in the field.
- **uncertain**: it turns on a cited result that you could not check; name it.
`,

  causal_language: `---
scope: section
---
# Causal Language

Wording that asserts cause and effect where the design shows only an association.

Look for:

- "Causes", "reduces", "drives", "improves" or "the effect of" applied to cross-sectional or uncontrolled
  before-and-after data.
- "Associated with" in the results becoming "leads to" in the title, abstract or conclusion.
- Advice to change X in order to change Y, which is a causal claim whatever the verb.
- "Through" or "mediated by" when only the treatment, and not the mediator, was randomised.
- Feature importance, prediction or precedence in time read as a mechanism.

Do not flag hypotheses, statements about a theoretical model, "fixed effect" and like terms of art, or results of a
sound experiment. If the paper argues for a causal design and you doubt it, use identification_threats.

## Investigation

1. Name the cause and the outcome that the sentence asserts.
2. Find in the methods what made the cause vary: chance, a rule, or the subjects' own choice.
3. Check that the design covers this comparison; randomising one variable licenses no claim about another.
4. Give one concrete rival account, and propose wording that survives it.

- **confirmed**: a reader would take the claim as causal, and no design or stated assumption supports that.
- **rejected**: the design supports it, or the context makes it plainly conjecture.
- **uncertain**: the paper does not say how exposure was assigned; ask.
`,

  internal_contradictions: `---
scope: holistic
---
# Internal Contradictions

Two statements in the manuscript that cannot both be true.

Look for:

- Sample sizes, dates, estimates or units that differ between abstract, text, tables and captions.
- Subgroups that do not add up to the total, or exclusions that do not lead to the analysed sample.
- An effect described as positive or significant where the table shows otherwise.
- A procedure described one way in the methods and another way in the results.
- An assumption made in one section and denied in another, or a symbol with two definitions.

Do not flag rounding, differences explained by a stated change of sample or model, or a view that the authors report
in order to dispute it. A shift of emphasis belongs to narrative_consistency.

## Investigation

1. Quote both passages with their locations. Anchor the issue on the one more likely to be wrong.
2. Check that they concern the same quantity, sample, period and specification.
3. Try to reconcile them from table notes, missing data, weights or units, and show the arithmetic.
4. Look for a third mention that settles it, and say whether any conclusion depends on the answer.

- **confirmed**: both describe the same thing and nothing in the paper reconciles them.
- **rejected**: they describe different things, or the paper explains the difference.
- **uncertain**: an unstated step could reconcile them; name the step and ask.
`,
};
