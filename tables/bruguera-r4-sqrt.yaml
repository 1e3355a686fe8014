qslc: 1
name: bruguera-r4-sqrt
source: J. Bruguera, Low Latency Floating-Point Division and Square Root Unit, IEEE Trans. Computers 69(2), 2020, Section 5
notes: >-
  Model-labelled reading of a machine-read copy of that source. The hard-wired first digit, the nine columns and the
  widths are the paper's. It prints no constants, so these are derived.
operation: sqrt
radix: 4
maxDigit: 2
divisor:
  range: [1, 2]
  columns: [1, 9/8, 5/4, 11/8, 3/2, 13/8, 7/4, 15/8, 2]
estimate:
  form: signed-digit
  integerBits: 4
  fractionBits: 3
  adderFractionBits: 5
sqrt:
  start:
    - {from: 1/4, root: 1/2}
    - {from: 3/8, root: 3/4}
    - {from: 3/4, root: 1}
  firstWeight: 1/16
  firstResidual: redundant
unit: 1/8
thresholds:
  2:  [ 13,  15,  15,  18,  18,  21,  21,  24,  24]
  1:  [  4,   4,   4,   6,   6,   6,   6,   6,   6]
  0:  [ -4,  -4,  -4,  -4,  -6,  -6,  -6,  -6,  -6]
  -1: [-12, -14, -16, -16, -18, -20, -20, -24, -24]
