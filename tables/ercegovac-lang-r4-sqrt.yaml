qslc: 1
name: ercegovac-lang-r4-sqrt
source: M. Ercegovac and T. Lang, Digital Arithmetic, Morgan Kaufmann, 2004, Tables 6.5 and 6.9
notes: Model-labelled transcription of a machine-read copy of that source.
operation: sqrt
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
  2:  [ 12,  14,  16,  16,  18,  20,  20,  22]
  1:  [  4,   4,   4,   4,   6,   6,   8,   8]
  0:  [ -4,  -5,  -6,  -6,  -6,  -8,  -8,  -8]
  -1: [-13, -14, -16, -17, -18, -20, -22, -23]
