/** Spotters that ask whether the design, the numbers and their reading are sound. */
export const EVIDENCE_SPOTTERS: Readonly<Record<string, string>> = {
  statistical_errors: `---
scope: section
---
# Statistical Errors

Numbers that are miscalculated, and tests that do not fit the data they are applied to.

Look for:

- An estimate, standard error, interval and p-value that disagree with each other.
- Impossible values: percentages no count could give, degrees of freedom that do not match the sample.
- Repeated or clustered observations treated as independent.
- Many outcomes or subgroups tested, with only the significant ones reported and no correction.
- Two effects called different because one is significant and the other is not.
- Per cent confused with percentage points, or standard deviations with standard errors.

Do not flag discrepancies within rounding, a defensible method that is merely not your favourite, or uncorrected
tests labelled as exploratory.

## Investigation

1. Recompute from the reported figures. In large samples, a 95% interval is about the estimate plus or minus 1.96
   standard errors; work with logarithms for ratios.
2. Allow for rounding, one-sided tests, small samples, bootstrapping and stated corrections.
3. Compare the unit of analysis with the unit that was sampled or assigned.
4. Record the calculation, and say whether the conclusion would change.

- **confirmed**: no rounding of the inputs gives the reported result, or the design violates the test's assumptions.
- **rejected**: you reproduce the figure, or the paper's method accounts for the difference.
- **uncertain**: an input is not reported; name the number you need.
`,

  methodology_concerns: `---
scope: section
---
# Methodology Concerns

Choices of design, sampling or measurement that could bias the result or prevent its replication.

Look for:

- A sample that is unlike the target population, or exclusions decided after seeing outcomes.
- Attrition or missing data that is unreported, unequal between groups, or silently dropped.
- An unvalidated measure, or subjective ratings by people who knew the condition.
- No control, a weak baseline, or groups that differ in batch, time or tuning effort.
- Test data that informed training, feature selection or the choice of model.
- Unexplained departures from a registered plan, or steps too vague to repeat.

Do not flag the absence of a different study that you would have preferred, standard procedures given by citation, or
a limitation that is acknowledged and respected in the conclusions.

## Investigation

1. Trace the data from collection to the analysed sample, noting each decision.
2. Read the supplement, protocol and robustness checks for an answer to the concern.
3. Say how the choice would change the result: in which direction, and roughly how far.
4. Name the smallest remedy: a sentence, a reanalysis or new data.

- **confirmed**: there is a plausible, unaddressed route to a wrong result, or an essential step is missing.
- **rejected**: the paper deals with it, or it is too small to matter.
- **uncertain**: it depends on a protocol, code or data that you cannot see.
`,

  identification_threats: `---
scope: holistic
---
# Identification Threats

Reasons why the research design may not isolate the causal effect that it claims to estimate.

Look for:

- Selection into treatment, reverse causation, or controls measured after treatment.
- Difference-in-differences: diverging prior trends, anticipation, simultaneous changes, or staggered adoption with
  already treated units as controls.
- Instruments: a weak first stage, or another path from instrument to outcome.
- Discontinuities: sorting at the cutoff, other rules sharing it, or sensitivity to bandwidth.
- Experiments: unequal attrition, spillovers, or analysis by treatment received.
- Units chosen for extreme values, which would regress to the mean anyway.

Do not flag descriptive or predictive work, or write "there may be confounders" without naming one. An assumption is
not a fault merely because it cannot be tested.

## Investigation

1. State the effect being estimated, the source of variation, and the assumption that links them.
2. Tell a specific story, plausible in this setting, that violates the assumption. Give the sign of the bias.
3. Check whether the balance tables, placebos and sensitivity analyses could have detected it. An imprecise null
   is little comfort.
4. Propose a test that separates your story from the authors'.

- **confirmed**: the story could explain a material part of the estimate, and nothing reported excludes it.
- **rejected**: the design or an informative check excludes it.
- **uncertain**: it hangs on facts about the setting that the paper omits; list them.
`,

  results_interpretation: `---
scope: section
---
# Results Interpretation

Results that may be correctly computed but are described as meaning something they do not.

Look for:

- "No effect" or "equivalent" from a non-significant result whose interval includes effects that matter.
- Statistical significance presented as importance, or a p-value as the probability of a hypothesis.
- An odds ratio read as a risk ratio, or a relative change given without its baseline.
- A log, standardised or interaction coefficient read on the wrong scale or against the wrong reference group.
- A local or average effect attributed to everyone, or a fit extended beyond the data.
- Favourable results discussed while contrary ones in the same table go unmentioned.

Do not flag a fair summary for omitting detail, or one reasonable reading offered among others. Miscalculation
belongs to statistical_errors.

## Investigation

1. Find the table or figure behind the sentence, and establish its units, scale and comparison.
2. Put the estimate and both ends of its interval into plain words, before rereading the authors' account.
3. Compare those with the baseline and with the smallest effect that would matter in practice.
4. Write the corrected reading, and note where the original is repeated.

- **confirmed**: the two readings would lead a reader to different beliefs or decisions.
- **rejected**: the description holds across the interval, or its uncertainty is stated.
- **uncertain**: the scale, coding or uncertainty is not reported; ask for it.
`,
};
