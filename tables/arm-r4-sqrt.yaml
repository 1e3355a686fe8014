qslc: 1
name: arm-r4-sqrt
source: Arm's units as modelled in D. Russinoff's ACL2 books, github.com/acl2/acl2, books/projects/arm/second/fsqrt4
notes: Model-labelled transcription of that source code.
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
  freezeAfter: 2
  steps:
    - thresholds:
        2:  [ 12,  13,  15,  16,  18,  20,  20,  22,  24]
        1:  [  4,   4,   4,   6,   6,   8,   8,   8,   8]
        0:  [ -4,  -4,  -4,  -6,  -6,  -6,  -8,  -8,  -8]
        -1: [-12, -13, -15, -16, -18, -20, -20, -22, -20]
    - thresholds:
        2:  [ 12,  13,  15,  16,  18,  20,  20,  22,  24]
        1:  [  4,   4,   4,   6,   6,   8,   8,   8,   8]
        0:  [ -4,  -4,  -4,  -6,  -6,  -6,  -8,  -8,  -8]
        -1: [-11, -13, -15, -16, -18, -20, -20, -22, -24]
    - thresholds:
        2:  [ 12,  15,  15,  16,  18,  20,  20,  22,  24]
        1:  [  4,   4,   4,   6,   6,   8,   8,   8,   8]
        0:  [ -4,  -4,  -4,  -6,  -6,  -6,  -8,  -8,  -8]
        -1: [-12, -13, -15, -16, -18, -20, -20, -22, -24]
unit: 1/8
thresholds:
  2:  [ 12,  13,  15,  16,  18,  20,  20,  22,  24]
  1:  [  4,   4,   4,   6,   6,   8,   8,   8,   8]
  0:  [ -4,  -4,  -4,  -6,  -6,  -6,  -8,  -8,  -8]
  -1: [-12, -13, -15, -16, -18, -20, -20, -22, -24]
