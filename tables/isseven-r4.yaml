qslc: 1
name: isseven-r4
source: >-
  A. İşseven, Dual-Mode Quadruple Precision Floating-Point Division and Square-Root Units, MSc thesis, Koç University,
  2007, Figure 3.3
notes: >-
  Model-labelled transcription of a machine-read copy of that source. The adder width and the first column are
  inferred from the traces in the appendices; the figure of the column logic was not available.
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
  firstColumn: 4
unit: 1/8
thresholds:
  2:  [ 12,  14,  15,  16,  18,  19,  20,  24]
  1:  [  4,   4,   4,   4,   6,   6,   8,   8]
  0:  [ -4,  -6,  -6,  -6,  -8,  -8,  -8,  -8]
  -1: [-13, -15, -16, -18, -20, -20, -22, -24]
