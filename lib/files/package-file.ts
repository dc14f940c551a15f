import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The path of a file that ships with git-katz. This code lies one folder down when bundled, and two when not. */
export function packageFile(...parts: string[]): string {
  const above = dirname(dirname(fileURLToPath(import.meta.url)));
  return join(existsSync(join(above, 'package.json')) ? above : dirname(above), ...parts);
}
