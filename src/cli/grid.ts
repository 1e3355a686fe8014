// Aligned columns of text that fit the terminal.
import { createRequire } from 'node:module';
import { stripVTControlCharacters } from 'node:util';
import type CliTable from 'cli-table3';
import { paint, terminalWidth } from './terminal.js';

const EDGES = ['top', 'bottom'].flatMap((edge) => [edge, `${edge}-mid`, `${edge}-left`, `${edge}-right`]);
const NO_LINES = Object.fromEntries(
  [...EDGES, 'left', 'left-mid', 'mid', 'mid-mid', 'right', 'right-mid'].map((key) => [key, '']),
);
const GAP = '  ';
/** cli-table3 takes time in the square of the rows, so a long grid is drawn in slices. */
const SLICE_ROWS = 32;

function widthsOf(rows: readonly (readonly string[])[]): number[] {
  const widthAt = (index: number) =>
    rows.reduce((width, row) => Math.max(width, stripVTControlCharacters(row[index]).length), 1);
  return rows[0].map((_, index) => widthAt(index));
}

/** The first row is the heading. Columns are set to the right, but for those in `left`. */
export function gridLines(rows: readonly (readonly string[])[], left: readonly number[] = []): string[] {
  // Loaded here, since a table that is proved prints no grid.
  const Grid: typeof CliTable = createRequire(import.meta.url)('cli-table3');
  const colWidths = widthsOf(rows);
  const colAligns = colWidths.map((_, index) => (left.includes(index) ? 'left' : 'right'));
  const style = { 'padding-left': 0, 'padding-right': 0, head: [], border: [] };
  const lines: string[] = [];
  for (let first = 0; first < rows.length; first += SLICE_ROWS) {
    const table = new Grid({ chars: { ...NO_LINES, middle: GAP }, style, colWidths, colAligns });
    table.push(...rows.slice(first, first + SLICE_ROWS).map((row) => [...row]));
    lines.push(...table.toString().split('\n'));
  }
  return lines.map((line, index) => (index === 0 ? paint.bold(line.trimEnd()) : line.trimEnd()));
}

/** A grid of any width, as blocks that fit. Each block repeats the first column, which holds the labels. */
export function foldedGridLines(rows: readonly (readonly string[])[]): string[] {
  const widths = widthsOf(rows);
  const lines: string[] = [];
  for (let first = 1; first < widths.length; ) {
    let end = first + 1;
    let used = widths[0] + GAP.length + widths[first];
    for (; end < widths.length && used + GAP.length + widths[end] <= terminalWidth; end++)
      used += GAP.length + widths[end];
    const block = rows.map((row) => [row[0], ...row.slice(first, end)]);
    for (const line of [...(first > 1 ? [''] : []), ...gridLines(block, [0])]) lines.push(line);
    first = end;
  }
  return lines;
}
