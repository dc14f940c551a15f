import type { Flow } from '../html/flow.ts';
import { numeral } from '../html/list-marker.ts';
import { inlineMath } from '../html/mathml.ts';
import { type Tag, attributeOf, childOf, childrenOf, find, named, rawText } from '../html/tree.ts';
import { equationText } from './equation.ts';
import { valueOf } from './styles.ts';

export const isRemoved = named('del moveFrom');
const CHARACTERS = new Map([
  ['tab', '\t'],
  ['ptab', '\t'],
  ['br', '\n'],
  ['cr', '\n'],
  ['noBreakHyphen', '-'],
]);
/** The Symbol font from "A" to "z", and the signs in it that papers use. */
const SYMBOL_LETTERS = 'ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ';
const SYMBOL_SIGNS: Record<number, string> = {
  0x2d: '−',
  0xa2: '′',
  0xa3: '≤',
  0xa5: '∞',
  0xae: '→',
  0xb0: '°',
  0xb1: '±',
  0xb3: '≥',
  0xb4: '×',
  0xb7: '•',
  0xb9: '≠',
  0xbb: '≈',
};

export interface NoteCall {
  kind: 'footnote' | 'endnote';
  id: string;
  label: string;
}

/** Reads the text inside paragraphs, with what must be remembered from one to the next. */
export class Runs {
  /** The notes that the text calls, in order. */
  readonly notes: NoteCall[] = [];
  /** Text boxes met since this was last emptied. */
  readonly boxes: Tag[] = [];
  readonly #noteCounts = { footnote: 0, endnote: 0 };
  /** For each open field, whether its code is still being read. */
  readonly #fields: boolean[] = [];
  #openCodes = 0;

  /** Gives the text to `add`, and raised text and page breaks to the flow. */
  read(parent: Tag, flow: Pick<Flow, 'add' | 'raise' | 'turn' | 'page'>): void {
    for (const tag of childrenOf(parent)) {
      if (tag.name === 'fldChar') this.#field(attributeOf(tag, 'fldCharType'));
      else if (tag.name === 'lastRenderedPageBreak' && flow.page !== undefined) flow.turn(flow.page + 1);
      else if (tag.name.endsWith('Pr') || tag.name === 'rt' || isRemoved(tag) || isHidden(tag)) continue;
      else if (tag.name === 'txbxContent') this.boxes.push(tag);
      else if (tag.name === 'AlternateContent') this.read(chosenOf(tag), flow);
      else {
        const text = this.#textOf(tag);
        if (text === undefined) this.read(tag, flow);
        else if (this.#openCodes === 0) {
          if (tag.name === 't' && valueOf(parent, 'rPr', 'vertAlign') === 'superscript') flow.raise(text);
          else flow.add(text);
        }
      }
    }
  }

  #textOf(tag: Tag): string | undefined {
    if (tag.name === 't') return rawText(tag);
    if (tag.name === 'sym') return symbolOf(tag);
    if (tag.name === 'oMath' || tag.name === 'oMathPara') return inlineMath(equationText(tag).trim());
    if (tag.name !== 'footnoteReference' && tag.name !== 'endnoteReference') return CHARACTERS.get(tag.name);
    const kind = tag.name === 'footnoteReference' ? 'footnote' : 'endnote';
    const label = `[${numeral(++this.#noteCounts[kind], kind === 'endnote' ? 'i' : '1')}]`;
    this.notes.push({ kind, id: attributeOf(tag, 'id') ?? '', label });
    return label;
  }

  #field(mark: string | undefined): void {
    if (mark !== 'begin' && this.#fields.pop()) this.#openCodes -= 1;
    if (mark === 'begin') this.#openCodes += 1;
    if (mark !== 'end') this.#fields.push(mark === 'begin');
  }
}

/** Word writes a drawing twice, the second time for older programs. */
export function chosenOf(alternatives: Tag): Tag {
  const choices = childrenOf(alternatives);
  return choices.find((choice) => find(choice, 't')) ?? choices[0] ?? alternatives;
}

function isHidden(tag: Tag): boolean {
  const vanish = tag.name === 'r' ? childOf(tag, 'rPr', 'vanish') : undefined;
  if (!vanish || childOf(tag, 'fldChar')) return false;
  return !/^(?:0|false|off)$/.test(attributeOf(vanish, 'val') ?? '');
}

function symbolOf(tag: Tag): string {
  const code = Number.parseInt(attributeOf(tag, 'char') ?? '', 16) & 0xff;
  if (attributeOf(tag, 'font') !== 'Symbol') return '';
  return SYMBOL_LETTERS[code - 0x41] ?? SYMBOL_SIGNS[code] ?? (code < 0x41 ? String.fromCharCode(code) : '');
}
