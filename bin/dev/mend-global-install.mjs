// For "npm install --global <git URL>", npm clones into its cache and runs "npm install" there. That inherits --global,
// and so puts a link to the clone where the package belongs. npm then unpacks through the link, and deletes the clone.
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';

/**
 * Puts a folder back in the link's place. It acts when npm packs the clone, which is after that inner install.
 * @type {(root: string) => void}
 */
export function mendGlobalInstall(root) {
  const { npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: isInnerInstall } = process.env;
  if (!prefix || isInnerInstall || !basename(root).startsWith('git-clone')) return;
  const place = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'git-katz');
  if (!existsSync(place) || !lstatSync(place).isSymbolicLink() || realpathSync(place) !== realpathSync(root)) return;
  unlinkSync(place);
  mkdirSync(place);
}
