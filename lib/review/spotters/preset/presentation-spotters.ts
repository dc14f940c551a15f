/** Spotters that ask whether a reader can understand what is on the page. */
export const PRESENTATION_SPOTTERS: Readonly<Record<string, string>> = {
  unclear_writing: `---
scope: section
---
# Unclear Writing

Passages that a competent reader could misunderstand, or cannot understand without guessing.

Look for:

- "This", "it" or "the former" with more than one possible referent.
- A term, acronym or symbol used before it is defined, or several names for one thing.
- A comparison with no comparator, or "substantial" and "most" where the number matters.
- "Significant" where it could mean either statistically significant or large.
- Stacked nouns, nested clauses or multiple negatives that allow two parsings.
- A passive that hides who acted, when that matters: who rated, who excluded, who chose.

Do not flag dialect, harmless slips of grammar, standard terms of the field, or a long sentence that reads easily.
File a recurring problem once and list its other places. Comment on the text, never on the authors' command of English.

## Investigation

1. Reread the passage with the paragraph before it, and search for an earlier definition.
2. Write out the competing readings, or say exactly what information is missing.
3. Ask whether the choice changes what was done, found or claimed.
4. Offer a rewrite that keeps the authors' terms. If you cannot tell what they meant, ask a question instead.

- **confirmed**: two materially different readings survive the context, or none does.
- **rejected**: the context settles it on a first reading, or your version is only a preference.
- **uncertain**: the usage may be a convention of a field you do not know.
`,

  table_figure_quality: `---
scope: section
---
# Table and Figure Quality

Tables and figures that mislead, or that cannot be understood from their own labels and captions.

Look for:

- Missing units, axis labels, sample sizes or denominators.
- Error bars, parentheses, stars or abbreviations that are never defined.
- Estimates with no uncertainty, or more digits than the data can support.
- Bars that do not start at zero, unmarked log axes, or panels compared on different scales.
- Means that hide a small or skewed sample, or groups told apart only by red and green.
- A display that is never cited, is cited by the wrong number, or does not show what the text says.

Do not flag house style, placement in a draft, or damage done by converting the file. Never judge the look of an
image that you have not seen.

## Investigation

1. Read the display with only its caption and notes. Say what one cell or point means, in what units and for whom.
2. Check totals and percentages, then compare each sentence that cites the display with what it shows.
3. Open the original image or PDF before reporting a visual fault.
4. Name the label, note or change of scale that would fix it.

- **confirmed**: something needed to read it is absent, or it gives a false impression of the data.
- **rejected**: the caption, legend or notes supply it.
- **uncertain**: the image is unavailable, or conversion may be to blame.
`,
};
