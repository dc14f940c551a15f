// Each provider against the replies that were recorded from its service.
import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { answerOf, callProvider } from '../providers/call-provider.js';
import { corpusPath, corpusTest, hasCorpus } from '../support/corpus.js';

const read = (file) => readFileSync(corpusPath('services', 'replies', file), 'utf8');
const index = hasCorpus ? JSON.parse(read('index.json')) : [];
const named = (pattern) => index.filter(({ file }) => pattern.test(file)).map(({ file }) => file);
const providerOf = (file) => file.split('/')[0].replace('semanticscholar', 'semantic_scholar');
const KNOWN = { doi: '10.1000/any', arxiv_id: '2101.00001' };

function recorded(name) {
  const { file, status, content_type } = index.find(
    (reply) => reply.file.replace(/\.\w+$/, '') === name || reply.file === name,
  );
  // A long wait spares the retries.
  return { status, headers: { 'content-type': content_type ?? 'text/plain', 'retry-after': '7200' }, body: read(file) };
}

async function resultOf(file, method, ...args) {
  return (await answerOf(providerOf(file), method, args, recorded(file))).result;
}

function assertSound(paper, file) {
  assert.ok(paper.title, file);
  for (const text of [paper.title, paper.abstract, paper.venue, ...paper.authors.map(({ name }) => name)]) {
    assert.not.match(text ?? '', /<\/[\w:]+>|<jats|&(?:amp|lt|gt|#\d+);|\n| {2}|O_FIG/, `${file}: ${text}`);
  }
  assert.match(paper.identifiers.doi ?? '10.1/none', /^10\.\d+\/[^A-Z\s]+$/, file);
  assert.is(paper.csl.author?.length ?? 0, paper.authors.length, file);
  assert.is(paper.csl.issued?.['date-parts'][0][0] ?? null, paper.year, file);
}

corpusTest('every titled work of every recorded list is read', async () => {
  const files = named(
    /^(?:arxiv\/search|openalex\/(?:.*search|list|cursor|filter)|crossref\/(?:search|filter|cursor-page|retraction)|dblp\/sparql|huggingface\/search|semanticscholar\/(?:search|match\.)|core\/)/,
  );
  assert.ok(files.length >= 25);
  for (const file of files) {
    const body = file.endsWith('.xml')
      ? { data: [...read(file).matchAll(/<entry>/g)].map(() => ({ title: 'x' })) }
      : JSON.parse(read(file));
    const works =
      body.message?.items ?? body.results?.bindings ?? body.results ?? body.data ?? (Array.isArray(body) ? body : []);
    const expected = works.filter(({ title }) => title && title.length !== 0).length;
    const papers = await resultOf(file, 'search', { text: 'any', limit: works.length || 1 });
    assert.is(papers.length, expected, file);
    for (const paper of papers) assertSound(paper, file);
  }
});

corpusTest('every recorded work is read, with the DOI that was asked for', async () => {
  const files = named(
    /^(?:openalex\/work-(?!select)|crossref\/work-(?!component)|doi\/csl|datacite\/(?!not)|unpaywall\/(?!not)|semanticscholar\/paper-(?!not)|huggingface\/paper)/,
  );
  assert.ok(files.length >= 30);
  for (const file of files) {
    const paper = await resultOf(file, 'lookUp', KNOWN);
    assertSound(paper, file);
    assert.ok(paper.year, file);
    assert.match(
      decodeURIComponent(index.find((reply) => reply.file === file).url).toLowerCase(),
      paper.identifiers.doi ?? paper.identifiers.arxiv_id,
      file,
    );
  }
});

corpusTest('recorded works have their true types and containers', async () => {
  for (const [file, type, venue] of [
    ['crossref/work-book-chapter', 'chapter', 'Shoulder Stiffness'],
    ['crossref/work-conference', 'paper-conference', '2007 IEEE 11th International Conference on Computer Vision'],
    ['crossref/work-biorxiv', 'article', 'bioRxiv'],
    ['crossref/work-component', 'document', null],
    ['openalex/work-article', 'article-journal', 'eLife'],
    ['openalex/work-book-chapter', 'chapter', 'Shoulder Stiffness'],
    ['openalex/work-arxiv', 'article', 'arXiv'],
    ['semanticscholar/paper-arxiv', 'article', 'arXiv'],
    ['doi/csl-science', 'article-journal', 'Science'],
    ['datacite/arxiv', 'article', 'arXiv'],
    ['datacite/zenodo', 'software', null],
  ]) {
    const paper = await resultOf(file, 'lookUp', KNOWN);
    assert.equal([file, paper.csl.type, paper.venue], [file, type, venue]);
  }
});

corpusTest('services that answer a lookup with a list give the work that was asked for', async () => {
  const cases = [
    ['arxiv/id-lookup', { arxiv_id: '1605.08386' }],
    ['arxiv/id-versioned-one-author', { arxiv_id: '2104.12255' }],
    ['arxiv/id-old-style', { arxiv_id: 'astro-ph/0601001' }],
    ['arxiv/id-two-asked-one-found', { arxiv_id: '1707.08567' }],
    ['europepmc/lookup-pmid', { pmid: '20516115' }],
    ['core/search', { doi: '10.1109/icassp.2019.8683483' }],
    ...named(/^europepmc\/search/).flatMap((file) =>
      JSON.parse(read(file)).resultList.result.flatMap(({ pmid }) => (pmid ? [[file, { pmid }]] : [])),
    ),
    ...named(/^biorxiv\//).flatMap((file) =>
      JSON.parse(read(file))
        .collection.filter(({ abstract }, at) => at < 2 || abstract.includes('O_FIG'))
        .map(({ doi }) => [file, { doi }]),
    ),
  ];
  for (const [file, known] of cases) {
    const paper = await resultOf(file, 'lookUp', known);
    assertSound(paper, file);
    assert.equal({ ...paper.identifiers, ...known }, paper.identifiers);
    assert.ok(paper.authors.length > 0 && paper.year, file);
  }
});

corpusTest('a recorded miss is undefined, and a recorded failure is an error', async () => {
  for (const file of named(/^(?!zotero|doi).*(?:not-found|arxiv-doi-404)/))
    assert.is(await resultOf(file, 'lookUp', KNOWN), undefined, file);
  for (const [file, method, fault] of [
    ['arxiv/id-malformed-400', 'lookUp', 'bad_reply'],
    ['arxiv/rate-limited-429', 'search', 'rate_limited'],
    ['crossref/bad-parameter-400', 'lookUp', 'bad_reply'],
    ['crossref/cursor-invalid-404', 'search', 'bad_reply'],
    ['semanticscholar/bad-field-400', 'lookUp', 'bad_reply'],
    ['semanticscholar/bad-key-403', 'search', 'refused'],
    ['europepmc/not-open-access', 'lookUp', 'bad_reply'],
  ]) {
    const { error } = await callProvider(
      providerOf(file),
      method,
      [{ ...KNOWN, text: 'any', limit: 1 }],
      recorded(file),
    );
    assert.is(error?.fault, fault, file);
  }
});

corpusTest('recorded references and citations are read across their pages', async () => {
  for (const [method, ...names] of [
    ['references', 'references-page1', 'references-last-page'],
    ['references', 'references-rich'],
    ['citations', 'citations-page1'],
  ]) {
    const replies = names.map((name) => recorded(`semanticscholar/${name}`));
    const count = replies.flatMap(({ body }) => JSON.parse(body).data).length;
    const { result, sent } = await answerOf('semantic_scholar', method, [KNOWN, count], replies);
    assert.equal([result.length, sent.length], [count, names.length]);
    for (const paper of result) assertSound(paper, names[0]);
  }
});

corpusTest('recorded open copies are found, and closed works have none', async () => {
  const copies = async (file) => (await resultOf(file, 'openCopies', KNOWN)).urls;
  assert.is((await copies('unpaywall/open-nature'))[0], 'https://www.nature.com/articles/nature12373.pdf');
  assert.is((await copies('unpaywall/gold-without-pdf-url'))[0], 'https://doi.org/10.1016/j.xgen.2025.100814');
  assert.is((await copies('openalex/work-conference'))[0], 'https://dl.acm.org/doi/pdf/10.1145/3448016.3452841');
  for (const file of ['unpaywall/closed', 'semanticscholar/paper-closed']) assert.equal(await copies(file), []);
  for (const [metadata, urls] of [
    ['pmc/s3-metadata', ['https://pmc-oa-opendata.s3.amazonaws.com/PMC9984800.1/PMC9984800.1.pdf']],
    ['pmc/s3-metadata-no-pdf', []],
  ]) {
    const replies = ['pmc/idconv-old-address', 'pmc/s3-list-versions', metadata].map(recorded);
    assert.equal((await answerOf('pmc', 'openCopies', [KNOWN], replies)).result.urls, urls);
  }
});

test.run();
