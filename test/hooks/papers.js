import { chmodSync, cpSync } from 'node:fs';
import { PAPER, Sandbox } from '../support/sandbox.js';

export function copyOf(sandbox) {
  const copy = new Sandbox();
  cpSync(sandbox.dir, copy.dir, { recursive: true });
  return copy;
}

/** A reviewed paper with our hooks. `proves` is confirmed, `gauge` and `fell` are open, and `rose` is rejected. */
export function hookedPaper() {
  const repo = Sandbox.repository();
  repo.commit({ 'README.md': 'Tides\n' });
  repo.ok('init', '--hooks');
  repo.write('paper.md', PAPER);
  repo.git('add', 'paper.md');
  repo.git('commit', '-qnm', 'Write');
  repo.ok('paper', 'register', 'paper.md');
  const wanted = { proves: 'confirmed', gauge: 'open', rose: 'rejected', fell: 'open' };
  const batch = Object.entries(wanted).map(([quote, state]) => ({ title: `About ${quote}`, quote, state }));
  const { issues } = repo.pipe(JSON.stringify(batch), 'issue', 'write', '--batch', '-').json;
  return { repo, ids: Object.fromEntries(Object.keys(wanted).map((quote, n) => [quote, issues[n].id])) };
}

/** Gives a repository a new, empty `origin`. */
export function addRemote(repo) {
  const remote = Sandbox.repository('--bare');
  repo.git('remote', 'add', 'origin', remote.dir);
  return remote;
}

export function writeScript(sandbox, name, body) {
  const path = sandbox.write(name, `#!/bin/sh\n${body}\n`);
  chmodSync(path, 0o755);
  return path;
}
