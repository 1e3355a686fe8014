qslc: 1
name: ercegovac-lang-r4-div-reused-for-sqrt
source: >-
  M. Ercegovac and T. Lang, Digital Arithmetic, Morgan Kaufmann, 2004, Table 5.10, doubled, in the unified datapath of
  Harris et al.
notes: >-
  Model-labelled transcription of a machine-read copy of that source. The book offers these constants for division
  only. This file shows what happens when they are reused for square root.
operation: both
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
sqrt:
  firstColumn: 5
unit: 1/8
thresholds:
  2:  [ 12,  14,  15,  16,  18,  20,  20,  24]
  1:  [  4,   4,   4,   4,   6,   6,   8,   8]
  0:  [ -4,  -6,  -6,  -6,  -8,  -8,  -8,  -8]
  -1: [-13, -15, -16, -18, -20, -20, -22, -24]
