qslc: 1
name: dormiani-r4-a2
source: >-
  P. Dormiani, M. Ercegovac and J.-M. Muller, Design and Implementation of a Radix-4 Complex Division Unit with
  Prescaling
notes: >-
  Model-labelled reading of a machine-read copy of that source. The precisions are the paper's: sigma 5, q 7, t 7. The
  range is the largest eps that its condition allows, which assumes that the digit is clamped. The factors are derived
  by its rule. It rounds a negative tie away from zero; here a tie goes up.
operation: div
radix: 4
maxDigit: 2
divisor:
  range: [499/512, 525/512]
  bits: 0
estimate:
  form: carry-save
  integerBits: 3
  fractionBits: 6
complex:
  lookupBits: 7
  factorBits: 7
unit: 1
rounding: half-up
