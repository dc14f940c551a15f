import { Type } from '@sinclair/typebox';
import { Ajv } from 'ajv';
import standalone from 'ajv/dist/standalone/index.js';
import { existsSync, readdirSync, rmSync } from 'node:fs';
import { replaceFile } from '../../lib/files/replace-file.ts';
import { envelopeShape } from '../../lib/ledger/events/envelope.ts';
import { COLLECTIONS, INPUTS } from '../../lib/project/records.ts';

/** Writes the JSON Schemas from the shapes declared in lib/, and the validators that ajv compiles from them. */
export function writeSchemas(): void {
  const declared = [
    { name: 'envelope', description: 'What every event has, whatever its type.', shape: envelopeShape },
    ...COLLECTIONS.flatMap(({ events }) => events.map((event) => ({ ...event, name: `events/${event.type}` }))),
    ...INPUTS.map((input) => ({ ...input, name: `inputs/${input.name}` })),
  ];
  // Without "unicode", lengths need no helper from ajv at run time. We only ever ask for a length of at least 1.
  const ajv = new Ajv({ code: { source: true, esm: true }, allowUnionTypes: true, unicode: false, logger: false });
  for (const { name, description, shape } of declared) {
    const header = { $schema: 'http://json-schema.org/draft-07/schema#', title: name, description };
    const json = JSON.stringify({ ...header, ...shape(Type) }, null, 2);
    replaceFile(`schemas/${name}.json`, `${json}\n`);
    ajv.addSchema(JSON.parse(json) as object, name);
  }
  for (const folder of ['events', 'inputs'].filter((name) => existsSync(`schemas/${name}`))) {
    const isDeclared = (file: string): boolean => declared.some(({ name }) => `${name}.json` === `${folder}/${file}`);
    for (const file of readdirSync(`schemas/${folder}`)) if (!isDeclared(file)) rmSync(`schemas/${folder}/${file}`);
  }
  const code = standalone.default(ajv, Object.fromEntries(declared.map(({ name }, index) => [`check${index}`, name])));
  const table = declared.map(({ name }, index) => `${JSON.stringify(name)}: check${index}`).join(', ');
  replaceFile('schemas/validators.js', `${code}\nexport const validators = { ${table} };\n`);
}
