import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const INPUTS = ['lib', 'bin/dev', 'hooks', 'package.json', 'package-lock.json'];
const STAMP = 'dist/build-id';

function filesOf(path: string): string[] {
  if (!existsSync(path)) return [];
  return statSync(path).isFile()
    ? [path]
    : readdirSync(path)
        .sort()
        .flatMap((name) => filesOf(join(path, name)));
}

const hash = createHash('sha256');
for (const file of INPUTS.flatMap(filesOf)) hash.update(`${file}\0`).update(readFileSync(file));
const id = hash.digest('hex').slice(0, 16);

if (!existsSync(STAMP) || !existsSync('schemas/validators.js') || readFileSync(STAMP, 'utf8') !== id) {
  const { version } = JSON.parse(readFileSync('package.json', 'utf8')) as { version: string };
  (await import('./write-schemas.mts')).writeSchemas();
  await (await import('./result-schemas.mts')).writeResultSchemas();
  const inputs = await (await import('./bundle.mts')).bundle({ version, id });
  (await import('./write-licences.mts')).writeLicences(inputs);
  const { describeInterface } = await import('../../lib/commands/meta/describe-interface.ts');
  const described = describeInterface(await (await import('../../lib/commands/registry.ts')).loadGroups());
  (await import('./write-api.mts')).writeApi(described);
  (await import('./write-manual.mts')).writeManual(described, version);
  writeFileSync(STAMP, id);
}
