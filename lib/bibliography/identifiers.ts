import { type Entry, fieldOf } from './entry.ts';

export interface ArxivId {
  id: string;
  version: number | null;
}

const DOI_PREFIX = String.raw`10\.\d{4,9}(?:\.\d+)*\/`;
/** A shortDOI, `10/abc12`, is too like a fraction to be sought in prose, but fills many `doi` fields. */
const WHOLE_DOI = new RegExp(String.raw`^(?:${DOI_PREFIX}\S+|10\/(?=\d*[a-z])[a-z\d]{4,})$`, 'i');
const DOI_IN_PROSE = new RegExp(String.raw`(?<![\d.])${DOI_PREFIX.slice(0, -2)}(?:\/|\\?%2f)[^\s"“”«»]+`, 'gi');
const DOI_LABELS = /^(?:(?:urn:|info:)?doi\s*[:/=]?\s*)?((?:https?:\/\/)?(?:(?:dx|www)\.)?doi\.org\/+)?(?:doi:\s*)?/i;
/** A publisher's or a library proxy's address with the DOI as its path. */
const DOI_PAGE = /^https?:\/\/(?:[^/]*doi[.-]org[^/]*|[^?#]*?\/doi(?:\/[a-z]+)?)\/(?=10\.)/i;
const PAGE_VIEW = /(?:\/(?:abstract|full|fulltext|e?pdf|html|meta)|\.pdf)$/i;
const OPENERS = new Map(Object.entries({ ')': '(', ']': '[', '}': '{', '>': '<' }));

const ARXIV_ID = String.raw`(\d\d(?:0[1-9]|1[0-2])\.\d{4,5}|[a-z]+(?:-[a-z]+)?(?:\.[a-z-]+)?\/\d{7})(?:v(\d+))?`;
const ARXIV_LABEL = String.raw`(?:arxiv\.org\/(?:abs|pdf|html|ps|format|e-print)\/|arxiv(?: preprint| e-?prints?)?[\s:.,/]*(?:abs\/)?)`;
const WHOLE_ARXIV = new RegExp(
  String.raw`^(?:(?:https?:\/\/)?(?:[a-z]+\.)?${ARXIV_LABEL}|abs\/)?${ARXIV_ID}(?:\.pdf)?\/?(?:[?#]\S*)?(?:\s*\[[^\]]*\])?$`,
  'i',
);
const ARXIV_IN_PROSE = new RegExp(String.raw`${ARXIV_LABEL}${ARXIV_ID}(?!\d)`, 'i');
/** Where exporters put an entry's own arXiv id. `note` is left out, because it often names another paper. */
const ARXIV_FIELDS = ['doi', 'url', 'journal', 'journaltitle', 'howpublished', 'number', 'eid', 'pages', 'booktitle'];

/** The DOI that the whole text is, in lower case: bare, labelled, a URL, percent-encoded or escaped for LaTeX. */
export function parseDoi(text: string): string | undefined {
  const labelled = withoutLatex(text).trim();
  const [labels = '', resolver] = DOI_LABELS.exec(labelled) ?? [];
  const page = resolver === undefined ? DOI_PAGE.exec(labelled)?.[0] : undefined;
  const rest = labelled.slice((page ?? labels).length);
  const path = (resolver ?? page) === undefined ? rest : withoutQuery(rest);
  const doi = percentDecoded(page === undefined ? path : path.replace(PAGE_VIEW, '')).replace(/[.,;]$/, '');
  return WHOLE_DOI.test(doi) ? doi.toLowerCase() : undefined;
}

export function findDoi(text: string): string | undefined {
  for (const { 0: run, index } of text.matchAll(DOI_IN_PROSE)) {
    const body = upToStrayBracket(run).replace(/[.,;:!?'’*。，]{1,9}$/, '');
    const isInUrl = /[/=]/.test(text.charAt(index - 1));
    const doi = parseDoi(
      isInUrl
        ? withoutQuery(body)
            .replace(/&\w+=.*/, '')
            .replace(PAGE_VIEW, '')
        : body,
    );
    if (doi !== undefined) return doi;
  }
  return undefined;
}

export function parseArxiv(text: string): ArxivId | undefined {
  const name = parseDoi(text)?.replace(/^10\.48550\//, '') ?? withoutLatex(text).trim();
  return arxivIdOf(WHOLE_ARXIV.exec(name.replace(/^arxiv(?: preprint)?[: ]+(?=arxiv|http)/i, '')));
}

/** The first id in prose that is marked as arXiv's. A bare `2101.00001` there could be any number. */
export function findArxiv(text: string): ArxivId | undefined {
  return arxivIdOf(ARXIV_IN_PROSE.exec(text));
}

export function doiOf(entry: Entry): string | undefined {
  const doi = fieldOf(entry, 'doi') ?? '';
  return parseDoi(doi) ?? findDoi(doi) ?? parseDoi(fieldOf(entry, 'url') ?? '');
}

/** The entry's arXiv id, without a version. */
export function arxivOf(entry: Entry): string | undefined {
  const archive = fieldOf(entry, 'eprinttype') ?? fieldOf(entry, 'archiveprefix') ?? 'arxiv';
  // DBLP writes `journal = {CoRR}, volume = {abs/2101.00001}`.
  const volume = fieldOf(entry, 'volume');
  const ids = [
    /arxiv/i.test(archive) ? fieldOf(entry, 'eprint') : undefined,
    fieldOf(entry, 'arxivid') ?? fieldOf(entry, 'arxiv'),
    volume?.startsWith('abs/') ? volume : undefined,
  ];
  for (const id of ids) {
    const found = id === undefined ? undefined : parseArxiv(id);
    if (found) return found.id;
  }
  for (const name of ARXIV_FIELDS) {
    const value = fieldOf(entry, name);
    const found = value === undefined ? undefined : findArxiv(value.replace(/[{}]/g, ''));
    if (found) return found.id;
  }
  return undefined;
}

function arxivIdOf(match: RegExpExecArray | null): ArxivId | undefined {
  if (!match?.[1]) return undefined;
  // The subject class is no part of an old id: arXiv itself redirects math.AG/0101001 to math/0101001.
  const id = match[1].toLowerCase().replace(/\.[a-z-]+\//, '/');
  return { id, version: match[2] === undefined ? null : Number(match[2]) };
}

function withoutLatex(text: string): string {
  return text
    .replace(/\$\\backslash\$|\\(?:url|doi)(?=\{)/g, '')
    .replace(/\\textunderscore ?/g, '_')
    .replace(/\\textless ?|\$<\$|&lt;/g, '<')
    .replace(/\\textgreater ?|\$>\$|&gt;/g, '>')
    .replace(/[{}\\]/g, '');
}

/** A final `#` stays: it is the check character of some SICI DOIs. */
function withoutQuery(path: string): string {
  return path.replace(/\?.*|#.+/, '');
}

function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** A DOI may hold brackets in pairs. One that closes what the DOI did not open belongs to the prose, as a tag does. */
function upToStrayBracket(run: string): string {
  const open: string[] = [];
  for (const { 0: mark, index } of run.matchAll(/<(?:\/|br\b)|[()[\]{}<>]/g)) {
    const opener = OPENERS.get(mark);
    if (mark.length > 1 || (opener !== undefined && open.pop() !== opener)) return run.slice(0, index);
    if (opener === undefined) open.push(mark);
  }
  return run;
}
