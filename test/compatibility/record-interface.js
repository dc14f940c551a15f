// At a release: node test/compatibility/record-interface.js
import { writeFileSync } from 'node:fs';
import { Sandbox } from '../support/sandbox.js';
import { interfaceOf } from './promises.js';

const described = await interfaceOf(new Sandbox());
const json = JSON.stringify(described).replace(/\{"name":"[^"]+","(?:action|inputSchema)"/g, '\n$&');
writeFileSync(new URL(`released/interface-${described.cli_version}.json`, import.meta.url), `${json}\n`, {
  flag: 'wx',
});
