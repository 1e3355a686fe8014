import { DEFAULT_RADIX, NoTableError } from '../../derive/request.js';
import { inputsOf, undominatedWidths, type Widths } from '../../derive/widths.js';
import { formatJson } from '../../formats/data-writer.js';
import { integersOf } from '../../model/intervals.js';
import { checkDigitSet } from '../../model/validate.js';
import { EXIT } from '../exit.js';
import { gridLines } from '../grid.js';
import { type LogicFlags, type ModelFlags, type OutputFlags, requestOf } from '../options.js';
import { deliver, print } from '../output.js';

type Flags = ModelFlags & LogicFlags & OutputFlags;

const HEADINGS = ['radix', 'max digit', 'divisor bits', 'integer bits', 'fraction bits', 'adder bits', 'inputs'];

function entryOf(widths: Widths) {
  const { radix, maxDigit, estimate } = widths.model;
  const { integerBits, fractionBits, adderFractionBits } = estimate;
  return {
    radix,
    maxDigit,
    divisorBits: widths.divisorBits,
    integerBits,
    fractionBits,
    adderFractionBits,
    inputs: inputsOf(widths),
  };
}

export async function run(flags: Flags): Promise<number> {
  const { radix = DEFAULT_RADIX, maxDigit } = flags;
  checkDigitSet(radix, maxDigit ?? radix / 2);
  const digitSets = integersOf({ first: maxDigit ?? radix / 2, last: maxDigit ?? radix - 1 });
  const front = digitSets.flatMap((each) => undominatedWidths({ ...requestOf(flags), maxDigit: each }));
  const entries = front.map(entryOf);
  if (flags.json) await deliver(formatJson(entries));
  else if (entries.length === 0) throw new NoTableError('no widths work within what was given; "qslc derive" says why');
  else await print(gridLines([HEADINGS, ...entries.map((entry) => Object.values(entry).map(String))]));
  return EXIT.ok;
}
