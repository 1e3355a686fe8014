qslc: 1
name: harris-r4-symmetric
source: >-
  D. Harris, J. Stine, M. Ercegovac, A. Nannarelli, K. Parry and C. Turek, Unified Digit Selection for Radix-4
  Recurrence Division and Square Root, IEEE Trans. Computers 73(1), Table VII
notes: Model-labelled transcription of a machine-read copy of that source.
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
  2:  [ 12,  14,  16,  17,  18,  20,  22,  23]
  1:  [  4,   4,   6,   6,   6,   8,   8,   8]
  0:  [ -4,  -4,  -6,  -6,  -6,  -8,  -8,  -8]
  -1: [-13, -14, -16, -17, -18, -20, -22, -23]
