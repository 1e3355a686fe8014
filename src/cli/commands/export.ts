import { extname } from 'node:path';
import { checkTruthTable, truthTableOf } from '../../derive/truth-table.js';
import { fileHeader } from '../../formats/describe.js';
import { truthTablePla } from '../../formats/pla-writer.js';
import { formatTable } from '../../formats/table-writer.js';
import { InputError } from '../../model/errors.js';
import { verifyAndWarn } from '../checked.js';
import { EXIT } from '../exit.js';
import { loadTable } from '../input.js';
import type { LogicFlags, OutputFlags } from '../options.js';
import { deliver } from '../output.js';
import { warn } from '../terminal.js';

interface Flags extends LogicFlags, OutputFlags {
  readonly format?: string;
  readonly free?: boolean;
}

export async function run(argument: string, flags: Flags): Promise<number> {
  const format = flags.format ?? extname(flags.output ?? '').slice(1);
  if (format !== 'pla' && format !== 'yaml' && format !== 'json')
    throw new InputError('say what to write with --format');
  const table = await loadTable(argument);
  if (format === 'pla') checkTruthTable(table);
  const verification = await verifyAndWarn(table);
  if (format === 'pla') {
    const truthTable = truthTableOf(table, flags);
    for (const warning of truthTable.warnings) warn(warning);
    await deliver(truthTablePla(truthTable, fileHeader(table, verification)), flags.output);
  } else {
    const { verdict, method } = verification;
    await deliver(formatTable(table, format, { verdict, method }), flags.output);
  }
  return EXIT.ok;
}
