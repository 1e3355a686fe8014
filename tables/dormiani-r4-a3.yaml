qslc: 1
name: dormiani-r4-a3
source: >-
  P. Dormiani, M. Ercegovac and J.-M. Muller, Design and Implementation of a Radix-4 Complex Division Unit with
  Prescaling
notes: >-
  Model-labelled reading of a machine-read copy of that source. The precisions are the paper's: sigma 4, q 6, t 6. The
  range is the largest eps that its condition allows, which assumes that the digit is clamped. The factors are derived
  by its rule. It rounds a negative tie away from zero; here a tie goes up.
operation: div
radix: 4
maxDigit: 3
divisor:
  range: [121/128, 135/128]
  bits: 0
estimate:
  form: carry-save
  integerBits: 3
  fractionBits: 5
complex:
  lookupBits: 6
  factorBits: 6
unit: 1
rounding: half-up
