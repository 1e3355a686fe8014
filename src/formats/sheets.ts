// A table as grids of text, for a spreadsheet or a document.
import { estimateValue } from '../model/estimate.js';
import type { Rational } from '../model/rational.js';
import { type Cells, stageEstimate, stageName, stagesOf, type Table } from '../model/table.js';

/** The first row and the first column are headings. None of it is the user's text. */
export type Sheet = readonly (readonly string[])[];

/** The corners of the sheets that hold a scheme's other parts. */
export const SCHEME_CORNERS = { prescale: 'unscaled divisor from', comparators: 'comparator of' } as const;

export interface SheetStyle {
  readonly number: (value: Rational) => string;
  readonly threshold: (digit: number) => string;
  /** Neighbouring rows of cells that read alike share a line. */
  readonly mergesRows: boolean;
}

function cellRows({ rows }: Cells, label: (code: number) => string, mergesRows: boolean): string[][] {
  const lines: { first: number; last: number; texts: string[] }[] = [];
  for (const [code, digits] of rows) {
    const texts = digits.map((digit) => `${digit ?? 'x'}`);
    const previous = lines.at(-1);
    if (mergesRows && previous?.last === code - 1 && `${previous.texts}` === `${texts}`) previous.last = code;
    else lines.push({ first: code, last: code, texts });
  }
  return lines
    .reverse()
    .map(({ first, last, texts }) => [first === last ? label(first) : `${label(first)}..${label(last)}`, ...texts]);
}

function stageSheet(table: Table, index: number, { number, threshold, mergesRows }: SheetStyle): Sheet {
  const { columns, selection } = stagesOf(table)[index];
  const inUnits = (value: Rational) => number(value.div(table.unit));
  const name = stagesOf(table).length > 1 ? `${stageName(table, index)}: ` : '';
  const corner = `${name}${selection.kind === 'cells' ? 'estimate' : 'threshold'} in units of ${table.unit}`;
  const rows =
    selection.kind === 'cells'
      ? cellRows(selection, (code) => inUnits(estimateValue(stageEstimate(table, index), code)), mergesRows)
      : [...selection.rows].map(([digit, row]) => [threshold(digit), ...row.map(inUnits)]);
  return [[corner, ...columns.map(number)], ...rows];
}

function schemeSheets({ prescale, comparators }: Table, { number }: SheetStyle): Sheet[] {
  const sheets: Sheet[] = [];
  if (prescale) {
    sheets.push([
      [SCHEME_CORNERS.prescale, ...prescale.columns.map(number)],
      ['factor', ...prescale.factors.map(number)],
    ]);
  }
  if (comparators) {
    const estimates = [...comparators.estimates.values()];
    const meanings: Record<string, string> = { '+': 'not below', '-': 'below', x: 'either' };
    sheets.push([
      [SCHEME_CORNERS.comparators, ...[...comparators.estimates.keys()].map((digit) => `digit ${digit}`)],
      ['integer bits', ...estimates.map(({ integerBits }) => `${integerBits}`)],
      ['fraction bits', ...estimates.map(({ fractionBits }) => `${fractionBits}`)],
      ...[...comparators.coder].map(([digit, pattern]) => [
        `coder gives ${digit}`,
        ...[...pattern].map((sign) => meanings[sign]),
      ]),
    ]);
  }
  return sheets;
}

/** Columns are headed by their lower ends. Pre: the table is not complex. */
export function sheetsOf(table: Table, style: SheetStyle): Sheet[] {
  return [...schemeSheets(table, style), ...stagesOf(table).map((_, stage) => stageSheet(table, stage, style))];
}
