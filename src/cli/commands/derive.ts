import { deriveTable } from '../../derive/derive.js';
import { plural } from '../../formats/describe.js';
import { EXIT } from '../exit.js';
import { type LogicFlags, type ModelFlags, type OutputFlags, requestOf } from '../options.js';
import { deliverTable } from '../table-result.js';

interface Flags extends ModelFlags, LogicFlags, OutputFlags {
  readonly objective: 'constants';
  readonly symmetric?: boolean;
}

export async function run(flags: Flags): Promise<number> {
  const { table, cost } = deriveTable(requestOf(flags), flags.symmetric);
  const { fractionBits, changes, exceptions } = cost;
  const constants = { exceptions: flags.symmetric ? exceptions : undefined, fractionBits, changes, optimal: true };
  const symmetry = flags.symmetric ? `${plural(exceptions, 'exception')} to symmetry, ` : '';
  const summary = `proved by containment; constants optimal: ${symmetry}${plural(fractionBits, 'fraction bit')} over all rows, ${plural(changes, 'change')}`;
  await deliverTable(table, { verdict: 'proved', method: 'containment', constants }, [summary], flags);
  return EXIT.ok;
}
