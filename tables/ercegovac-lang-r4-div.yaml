qslc: 1
name: ercegovac-lang-r4-div
source: M. Ercegovac and T. Lang, Digital Arithmetic, Morgan Kaufmann, 2004, Table 5.10
notes: Model-labelled transcription of a machine-read copy of that source.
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
unit: 1/16
thresholds:
  2:  [ 12,  14,  15,  16,  18,  20,  20,  24]
  1:  [  4,   4,   4,   4,   6,   6,   8,   8]
  0:  [ -4,  -6,  -6,  -6,  -8,  -8,  -8,  -8]
  -1: [-13, -15, -16, -18, -20, -20, -22, -24]
