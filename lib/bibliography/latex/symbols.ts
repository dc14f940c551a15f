// Each table is a run of "command character" pairs, so that loading the module builds nothing.
const LETTERS = `aa å AA Å ae æ AE Æ oe œ OE Œ o ø O Ø l ł L Ł ss ß SS ẞ i ı j ȷ dh ð DH Ð dj đ DJ Đ th þ TH Þ ng ŋ NG Ŋ
  ij ĳ IJ Ĳ imath ı jmath ȷ textschwa ə textthorn þ`;

const GREEK = `alpha α beta β gamma γ delta δ epsilon ε varepsilon ε zeta ζ eta η theta θ vartheta ϑ iota ι kappa κ
  varkappa ϰ lambda λ mu μ nu ν xi ξ omicron ο pi π varpi ϖ rho ρ varrho ϱ sigma σ varsigma ς tau τ upsilon υ phi φ
  varphi φ chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ Phi Φ Psi Ψ Omega Ω`;

const PUNCTUATION = `endash – emdash — hyphen - slash / backslash \\ lbrace { rbrace } braceleft { braceright } lbrack [
  rbrack ] underscore _ asciitilde ~ asciicircum ^ asciigrave \` asciiacute ´ asciimacron ¯ asciidieresis ¨ asciibreve ˘
  asciicaron ˇ tildelow ~ quoteleft ‘ quoteright ’ quotedblleft “ quotedblright ” quotesingle ' quotedbl " lq ‘ rq ’ dq "
  quotedblbase „ quotesinglbase ‚ glqq „ grqq “ glq ‚ grq ‘ flqq « frqq » og « fg » guillemotleft « guillemotright »
  guillemetleft « guillemetright » guilsinglleft ‹ guilsinglright › exclamdown ¡ questiondown ¿ ldots … dots … cdots ⋯
  ellipsis … mkbibellipsis … colon : less < greater > lt < gt > vert | mid | Vert ‖ textbar | brokenbar ¦ bullet •
  periodcentered · adddot . addperiod . addcomma , addcolon : addsemicolon ; addslash / bibrangedash – ampersand &`;

const SIGNS = `S § P ¶ section § paragraph ¶ dag † ddag ‡ dagger † ddagger ‡ daggerdbl ‡ copyright © registered ®
  circledR ® trademark ™ servicemark ℠ pounds £ sterling £ euro € yen ¥ cent ¢ dollar $ currency ¤ degree ° celsius ℃
  ohm Ω micro µ numero № perthousand ‰ permil ‰ percent % ordfeminine ª ordmasculine º onehalf ½ onequarter ¼
  threequarters ¾ onesuperior ¹ twosuperior ² threesuperior ³ checkmark ✓ sharp ♯ flat ♭ natural ♮ asteriskcentered *`;

const MATHS = `times × div ÷ pm ± mp ∓ minus − cdot · ast * star ⋆ circ ∘ oplus ⊕ otimes ⊗ odot ⊙ le ≤ leq ≤ leqslant ≤ ge ≥
  geq ≥ geqslant ≥ ne ≠ neq ≠ ll ≪ gg ≫ sim ∼ simeq ≃ approx ≈ cong ≅ equiv ≡ propto ∝ lesssim ≲ gtrsim ≳ prec ≺ succ ≻
  in ∈ notin ∉ ni ∋ subset ⊂ subseteq ⊆ supset ⊃ supseteq ⊇ cup ∪ cap ∩ setminus ∖ emptyset ∅ varnothing ∅ forall ∀
  exists ∃ neg ¬ lnot ¬ wedge ∧ land ∧ vee ∨ lor ∨ top ⊤ bot ⊥ perp ⊥ parallel ∥ vdash ⊢ models ⊨ infty ∞ partial ∂
  nabla ∇ sum ∑ prod ∏ int ∫ oint ∮ surd √ ell ℓ hbar ℏ aleph ℵ Re ℜ Im ℑ wp ℘ prime ′ angle ∠ langle ⟨ rangle ⟩
  lfloor ⌊ rfloor ⌋ lceil ⌈ rceil ⌉ to → gets ← rightarrow → leftarrow ← leftrightarrow ↔ uparrow ↑ downarrow ↓
  longrightarrow ⟶ Rightarrow ⇒ Leftarrow ⇐ Leftrightarrow ⇔ implies ⇒ iff ⇔ mapsto ↦ rightleftharpoons ⇌ Box □
  square □ Diamond ◇ diamond ⋄ triangle △`;

const CYRILLIC = `a а b б v в g г d д e е yo ё zh ж z з i и ishrt й k к l л m м n н o о p п r р s с t т u у f ф h х c ц ch ч
  sh ш shch щ hrdsn ъ ery ы sftsn ь erev э yu ю ya я ii і yi ї ie є gup ґ`;

let symbols: Map<string, string> | undefined;

/** The character that a command without arguments stands for. `\textalpha` and `\upalpha` are `\alpha`. */
export function symbolFor(command: string): string | undefined {
  symbols ??= buildTable();
  return symbols.get(command) ?? symbols.get(command.replace(/^(?:text|up|var)(?=..)/, ''));
}

function buildTable(): Map<string, string> {
  const table = new Map([LETTERS, GREEK, PUNCTUATION, SIGNS, MATHS].flatMap(pairs));
  for (const [name, letter] of pairs(CYRILLIC)) {
    table.set(`cyr${name}`, letter).set(`CYR${name.toUpperCase()}`, letter.toUpperCase());
  }
  return table;
}

function pairs(table: string): [string, string][] {
  return Array.from(table.matchAll(/(\S+) (\S+)/g), ([, name = '', character = '']) => [name, character]);
}
