qslc: 1
name: nikmehr-r4-conventional
source: >-
  H. Nikmehr, B. Phillips and C.-C. Lim, A Novel Implementation of Radix-4 Floating-Point Division/Square-Root Using
  Comparison Multiples, Table 1
notes: >-
  Model-labelled transcription of a machine-read copy of that source. Read from a machine-transcribed copy. The one
  failing constant is one bit from a legal value, so it may be a slip of that transcription.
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
  2:  [ 12,  14,  15,  16,  18,  20,  20,  22]
  1:  [  4,   4,   4,   4,   6,   6,   8,   8]
  0:  [ -4,  -6,  -6,  -8,  -8,  -8,  -8,  -8]
  -1: [-13, -15, -16, -18, -20, -20, -22, -24]
