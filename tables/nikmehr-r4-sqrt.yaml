qslc: 1
name: nikmehr-r4-sqrt
source: >-
  H. Nikmehr, B. Phillips and C.-C. Lim, A Novel Implementation of Radix-4 Floating-Point Division/Square-Root Using
  Comparison Multiples, Section 5.2
notes: >-
  Model-labelled reading of a machine-read copy of that source. As read it is wrong in its first two steps; the copy
  may be at fault. The thresholds are the truncated multiples S and 4S - S, mirrored for negative digits. One integer
  bit is added for the sign.
operation: sqrt
radix: 4
maxDigit: 2
divisor:
  range: [1, 2]
  columns: [1, 33/32, 17/16, 35/32, 9/8, 37/32, 19/16, 39/32, 5/4, 41/32, 21/16, 43/32, 11/8, 45/32, 23/16, 47/32, 3/2, 49/32, 25/16, 51/32, 13/8, 53/32, 27/16, 55/32, 7/4, 57/32, 29/16, 59/32, 15/8, 61/32, 31/16, 63/32, 2]
estimate:
  form: signed-digit
  integerBits: 4
  fractionBits: 4
sqrt:
  steps:
    - columns: [2]
      thresholds:
        2:  [ 56]
        1:  [ 16]
        0:  [-16]
        -1: [-56]
    - columns: [1, 3/2, 2]
      thresholds:
        2:  [ 26,  38,  50]
        1:  [  8,  12,  16]
        0:  [ -8, -12, -16]
        -1: [-26, -38, -50]
unit: 1/16
multiples:
  2:  [   2, -1/2]
  1:  [ 1/2]
  0:  [-1/2]
  -1: [  -2,  1/2]
