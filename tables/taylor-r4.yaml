qslc: 1
name: taylor-r4
source: G. Taylor, Compatible Hardware for Division and Square Root
notes: >-
  Model-labelled reading of a machine-read copy of that source. The widths are the paper's. Its grid is scrambled in
  the copy, so these constants are derived for the fewest terms. With the magnitude in binary they take 35 terms, which
  is optimal, beside his 39; the copy does not show how his outputs are encoded.
operation: div
radix: 4
maxDigit: 2
divisor:
  range: [1, 2]
  bits: 3
estimate:
  form: carry-save
  integerBits: 4
  fractionBits: 3
  adderFractionBits: 4
unit: 1/8
thresholds:
  2:  [ 12,  14,  16,  16,  19,  19,  20,  24]
  1:  [  4,   4,   4,   4,   6,   6,   6,   6]
  0:  [ -4,  -4,  -6,  -6,  -6,  -6,  -6,  -6]
  -1: [-13, -14, -16, -18, -20, -20, -22, -22]
