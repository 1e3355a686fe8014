// Proves that the prescaling factors bring every divisor into the table's range.
import { columnInterval } from '../model/columns.js';
import { type Interval, integersOf, intersect } from '../model/intervals.js';
import { HALF, ONE, Rational, ZERO } from '../model/rational.js';
import type { Complex, ComplexPrescale, Prescale } from '../model/table.js';

export interface StrayFactor {
  /** The entry's place in the table of factors. */
  readonly column: number;
  readonly factor: Rational | Complex;
  /** The divisors that use the entry; for complex division, their rounded value. */
  readonly divisors: Interval | Complex;
  /** Where they land; for complex division, 1 give or take the entry's error. */
  readonly scaled: Interval;
}

export function strayFactors(prescale: Prescale, range: Interval): StrayFactor[] {
  return prescale.factors.flatMap((factor, column) => {
    const divisors = columnInterval(prescale.range, prescale.columns, column);
    const scaled = { lo: divisors.lo.mul(factor), hi: divisors.hi.mul(factor) };
    return scaled.lo.ge(range.lo) && scaled.hi.le(range.hi) ? [] : [{ column, factor, divisors, scaled }];
  });
}

/** The reciprocal, each component rounded to `bits` fraction bits. */
function roundedReciprocal([real, imaginary]: Complex, bits: number): Complex {
  const norm = real.mul(real).add(imaginary.mul(imaginary));
  const round = (value: Rational) => Rational.of(value.div(norm).shift(bits).round()).shift(-bits);
  return [round(real), round(imaginary.neg())];
}

/** The larger component of `factor * divisor - 1`. */
function scalingError([factorReal, factorImaginary]: Complex, real: Rational, imaginary: Rational): Rational {
  const realError = factorReal.mul(real).sub(factorImaginary.mul(imaginary)).sub(ONE);
  return realError.abs().max(factorReal.mul(imaginary).add(factorImaginary.mul(real)).abs());
}

/** The values of one component that round to a lookup value: all of them, and those of size 1/2 or more. */
interface Component {
  readonly rounded: Rational;
  readonly any?: Interval;
  readonly large?: Interval;
}

function components(bits: number): Component[] {
  return integersOf({ first: -(2 ** bits), last: 2 ** bits }).map((index) => {
    const [lo, rounded, hi] = [-1, 0, 1].map((half) => Rational.of(2 * index + half).shift(-bits - 1));
    const large = index < 0 ? { lo: ONE.neg(), hi: HALF.neg() } : { lo: HALF, hi: ONE };
    return { rounded, any: intersect({ lo, hi }, { lo: ONE.neg(), hi: ONE }), large: intersect({ lo, hi }, large) };
  });
}

/**
 * Checks every entry, over all divisors whose larger component has a size in [1/2, 1).
 * An entry's divisors make up one or two boxes, and the error is linear, so it is largest at a corner.
 */
export function checkComplexFactors(
  complex: ComplexPrescale,
  range: Interval,
): { eps: Rational; strays: StrayFactor[] } {
  const stated = new Map(complex.entries.map(({ divisor, factor }) => [`${divisor}`, factor]));
  const axis = components(complex.lookupBits);
  const strays: StrayFactor[] = [];
  let eps = ZERO;
  for (const [row, real] of axis.entries()) {
    for (const [place, imaginary] of axis.entries()) {
      if (!real.large && !imaginary.large) continue;
      const divisors: Complex = [real.rounded, imaginary.rounded];
      const factor = (stated.size > 0 && stated.get(`${divisors}`)) || roundedReciprocal(divisors, complex.factorBits);
      let error = ZERO;
      for (const [across, up] of [[real.large, imaginary.any] as const, [real.any, imaginary.large] as const]) {
        if (!across || !up) continue;
        for (const x of [across.lo, across.hi])
          for (const y of [up.lo, up.hi]) error = error.max(scalingError(factor, x, y));
      }
      eps = eps.max(error);
      const scaled = { lo: ONE.sub(error), hi: ONE.add(error) };
      if (scaled.hi.gt(range.hi)) strays.push({ column: row * axis.length + place, factor, divisors, scaled });
    }
  }
  return { eps, strays };
}
