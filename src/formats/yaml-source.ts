// YAML with every scalar left as text, so that no number passes through a double.
import { EVENT_ID, FAILSAFE_SCHEMA, load, parseEvents, YAMLException } from 'js-yaml';
import { InputError } from '../model/errors.js';
import { LIMITS } from '../model/limits.js';
import { oneLine } from './text.js';

/** The parser keeps an object per item, so a file far past the limit on entries is refused unparsed. */
function checkItemCount(text: string): void {
  const most = 2 * LIMITS.entries;
  let items = 0;
  for (let index = 0; index < text.length && items <= most; index++) {
    if (text[index] === ',' || text[index] === '\n' || text[index] === '[' || text[index] === '{') items++;
  }
  if (items > most) throw new InputError(`the file holds more items than the limit of ${LIMITS.entries} (2^22)`);
}

export function parseYaml(text: string): unknown {
  checkItemCount(text);
  if (/^\s*$/.test(text)) throw new InputError('the file is empty');
  try {
    return load(text, { schema: FAILSAFE_SCHEMA, maxAliases: LIMITS.yamlAliases });
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const place = error.mark ? `line ${error.mark.line + 1}, column ${error.mark.column + 1}: ` : '';
    throw new InputError(`${place}not valid YAML or JSON: ${oneLine(error.reason)}`);
  }
}

/** The line of the deepest part of `path` that the text has. */
export function lineOf(text: string, path: readonly (string | number)[]): number | undefined {
  const open: { isMapping: boolean; children: number; name: string; isOnPath: boolean }[] = [];
  let offset: number | undefined;
  for (const event of parseEvents(text, {})) {
    if (event.type === EVENT_ID.POP) open.pop();
    if (event.type === EVENT_ID.POP || event.type === EVENT_ID.DOCUMENT) continue;
    const parent = open.at(-1);
    let isOnPath = parent === undefined;
    if (parent) {
      const isKey = parent.isMapping && parent.children % 2 === 0;
      if (!parent.isMapping) parent.name = `${parent.children}`;
      else if (isKey && event.type === EVENT_ID.SCALAR) parent.name = text.slice(event.valueStart, event.valueEnd);
      parent.children++;
      isOnPath = parent.isOnPath && parent.name.toLowerCase() === `${path[open.length - 1]}`.toLowerCase();
      if (isOnPath && (isKey || !parent.isMapping) && event.type !== EVENT_ID.ALIAS) {
        offset = event.type === EVENT_ID.SCALAR ? event.valueStart : event.start;
      }
    }
    const isMapping = event.type === EVENT_ID.MAPPING;
    if (isMapping || event.type === EVENT_ID.SEQUENCE) open.push({ isMapping, children: 0, name: '', isOnPath });
  }
  return offset === undefined ? undefined : text.slice(0, offset).split('\n').length;
}
