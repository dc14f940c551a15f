import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { arxivOf, doiOf, findArxiv, findDoi, parseArxiv, parseDoi } from '../../lib/bibliography/identifiers.ts';

const entry = (fields) => ({ fields: Object.entries(fields).map(([name, value]) => ({ name, value })) });

test('every spelling of a DOI gives the same one', () => {
  for (const text of [
    '10.5555/AbC_1',
    ' DOI: 10.5555/abc_1.',
    'https://doi.org/10.5555/abc_1',
    'http://dx.doi.org/10.5555%2Fabc_1?via=x',
    'https://doi-org.proxy.example.edu/10.5555/abc_1',
    'https://example.org/doi/full/10.5555/abc_1',
    String.raw`10.5555/abc\_1`,
    String.raw`\url{https://doi.org/10.5555/abc{\_}1}`,
  ]) {
    assert.is(parseDoi(text), '10.5555/abc_1', text);
  }
  for (const text of ['', '10.5555/', '10/2020', 'see 10.5555/a', '10.5555/a b']) assert.is(parseDoi(text), undefined);
});

test('a DOI keeps its angle brackets and parentheses, but not those of the prose', () => {
  const sici = '10.5555/(SICI)1234-5678(199901)1:2<3::AID-X4>3.0.CO;2-A';
  const url = `https://doi.org/${sici.replace('<', '%3C').replace('>', '%3E')}`;
  for (const found of [parseDoi(sici), parseDoi(url), findDoi(`at ${url}, or`)]) assert.is(found, sici.toLowerCase());
  assert.is(findDoi('(see doi:10.5555/0001-0002(99)00003-4).'), '10.5555/0001-0002(99)00003-4');
  assert.is(findDoi('<a>10.5555/x</a>'), '10.5555/x');
  assert.is(findDoi('[it](https://doi.org/10.5555/x)'), '10.5555/x');
  assert.is(doiOf(entry({ url: 'https://doi.org/10.5555/X' })), '10.5555/x');
});

test('arXiv ids are read in the old and new forms, with a version, a category or a URL', () => {
  assert.equal(parseArxiv('chao-dyn/9701001'), { id: 'chao-dyn/9701001', version: null });
  assert.equal(parseArxiv('math.AG/0101001v2'), { id: 'math/0101001', version: 2 });
  assert.equal(parseArxiv('arXiv:2101.00001v3 [cs.DL]'), { id: '2101.00001', version: 3 });
  assert.equal(parseArxiv('https://arxiv.org/pdf/2101.00001v2.pdf'), { id: '2101.00001', version: 2 });
  assert.is(parseArxiv('2113.00001'), undefined);
  assert.is(findArxiv('it cost 2101.00001'), undefined);
});

test('an arXiv id is found wherever exporters put it', () => {
  for (const fields of [
    { eprint: '2101.00001v2', archiveprefix: 'arXiv' },
    { arxivid: 'arXiv:2101.00001' },
    { url: 'http://arxiv.org/abs/2101.00001' },
    { journal: 'arXiv preprint arXiv:2101.00001' },
    { journal: 'CoRR', volume: 'abs/2101.00001' },
    { doi: '10.48550/ARXIV.2101.00001' },
  ]) {
    assert.is(arxivOf(entry(fields)), '2101.00001');
  }
  assert.is(arxivOf(entry({ eprint: '2101.00001', eprinttype: 'hdl', note: 'See arXiv:2101.00002' })), undefined);
});

test.run();
