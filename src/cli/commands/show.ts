import { EXIT } from '../exit.js';
import { loadTable } from '../input.js';
import { print } from '../output.js';
import { tableLines } from '../table-view.js';

export async function run(argument: string): Promise<number> {
  await print(tableLines(await loadTable(argument)));
  return EXIT.ok;
}
