import { braced } from '../html/mathml.ts';
import { type Tag, childOf, childrenOf, rawText } from '../html/tree.ts';
import { valueOf } from './styles.ts';

/** An Office equation, written out in TeX's manner. */
export function equationText(tag: Tag | undefined): string {
  if (!tag || tag.name.endsWith('Pr') || tag.name === 'del' || tag.name === 'moveFrom') return '';
  const part = (name: string): string => equationText(childOf(tag, name));
  const all = (name: string): string[] => childrenOf(tag, name).map(equationText);
  const script = (sign: string, name: string): string => {
    const text = part(name);
    return text && sign + braced(text);
  };
  const setting = (name: string): string | undefined => valueOf(tag, `${tag.name}Pr`, name);
  switch (tag.name) {
    case 't':
      return rawText(tag);
    case 'f':
      return `\\frac{${part('num')}}{${part('den')}}`;
    case 'sSub':
    case 'sSup':
    case 'sSubSup':
      return part('e') + script('_', 'sub') + script('^', 'sup');
    case 'sPre':
      return script('_', 'sub') + script('^', 'sup') + part('e');
    case 'limLow':
      return part('e') + script('_', 'lim');
    case 'limUpp':
      return part('e') + script('^', 'lim');
    case 'nary':
      return `${setting('chr') ?? '∫'}${script('_', 'sub')}${script('^', 'sup')} ${part('e')}`;
    case 'rad':
      return `\\sqrt${part('deg').replace(/.+/s, '[$&]')}{${part('e')}}`;
    case 'd':
      return (setting('begChr') ?? '(') + all('e').join(setting('sepChr') ?? '|') + (setting('endChr') ?? ')');
    case 'func':
      return `${part('fName')} ${part('e')}`;
    case 'acc':
      return part('e') + (setting('chr') ?? '\u0302');
    case 'bar':
      return `\\${setting('pos') === 'top' ? 'over' : 'under'}line{${part('e')}}`;
    case 'm':
      return all('mr').join(' \\\\ ');
    case 'mr':
      return all('e').join(' ');
    case 'eqArr':
      return all('e').join(' \\\\ ');
    case 'oMathPara':
      return all('oMath').join(' \\\\ ');
    default:
      return childrenOf(tag).map(equationText).join('');
  }
}
