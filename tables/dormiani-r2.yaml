qslc: 1
name: dormiani-r2
source: >-
  P. Dormiani, M. Ercegovac and J.-M. Muller, Design and Implementation of a Radix-4 Complex Division Unit with
  Prescaling
notes: >-
  Model-labelled reading of a machine-read copy of that source. The precisions are the paper's: sigma 4, q 5, t 5. The
  range is the largest eps that its condition allows, which assumes that the digit is clamped. The factors are derived
  by its rule. It rounds a negative tie away from zero; here a tie goes up.
operation: div
radix: 2
maxDigit: 1
divisor:
  range: [57/64, 71/64]
  bits: 0
estimate:
  form: carry-save
  integerBits: 2
  fractionBits: 5
complex:
  lookupBits: 5
  factorBits: 5
unit: 1
rounding: half-up
