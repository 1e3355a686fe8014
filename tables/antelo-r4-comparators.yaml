qslc: 1
name: antelo-r4-comparators
source: >-
  E. Antelo, T. Lang, P. Montuschi and A. Nannarelli, Fast Radix-4 Retimed Division with Selection by Comparisons,
  Tables 1 and 2
notes: >-
  Model-labelled reading of a machine-read copy of that source. The widths and the coder are the paper's. It prints no
  constants, so these are derived.
operation: div
radix: 4
maxDigit: 2
divisor:
  range: [1/2, 1]
  bits: 3
estimate:
  form: carry-save
  integerBits: 3
  fractionBits: 4
comparators:
  2: {integerBits: 2, fractionBits: 4}
  1: {integerBits: 3, fractionBits: 3}
  0: {integerBits: 3, fractionBits: 3}
  -1: {integerBits: 2, fractionBits: 4}
coder:
  2: "++xx"
  1: "-+xx"
  0: "x-+x"
  -1: "xx-+"
  -2: xx--
unit: 1/16
thresholds:
  2:  [ 12,  14,  15,  16,  18,  20,  20,  22]
  1:  [  3,   4,   4,   4,   6,   6,   6,   8]
  0:  [ -5,  -6,  -6,  -6,  -8,  -8,  -8,  -8]
  -1: [-13, -15, -16, -18, -20, -20, -22, -24]
