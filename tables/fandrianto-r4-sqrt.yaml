qslc: 1
name: fandrianto-r4-sqrt
source: J. Fandrianto, Algorithm for High Speed Shared Radix 4 Division and Radix 4 Square-Root, ARITH-8, 1987, Table 1
notes: >-
  Model-labelled reading of a machine-read copy of that source. The table of fandrianto-r4, with the column frozen at
  the seed's. The paper's seed PLA is illegible in the copy, so this seed is derived.
operation: sqrt
radix: 4
maxDigit: 2
divisor:
  range: [1, 2]
  bits: 4
estimate:
  form: carry-save
  integerBits: 4
  fractionBits: 4
sqrt:
  start:
    - {from: 1/4, root: 1/2}
    - {from: 17/64, root: 17/32}
    - {from: 19/64, root: 9/16}
    - {from: 43/128, root: 19/32}
    - {from: 3/8, root: 5/8}
    - {from: 13/32, root: 21/32}
    - {from: 29/64, root: 11/16}
    - {from: 1/2, root: 23/32}
    - {from: 35/64, root: 3/4}
    - {from: 19/32, root: 25/32}
    - {from: 41/64, root: 13/16}
    - {from: 11/16, root: 27/32}
    - {from: 47/64, root: 7/8}
    - {from: 51/64, root: 29/32}
    - {from: 27/32, root: 15/16}
    - {from: 29/32, root: 31/32}
    - {from: 31/32, root: 1}
  firstWeight: 1/128
  firstResidual: redundant
  freezeAfter: 0
unit: 1/16
thresholds:
  2:  [ 24,  24,  26,  28,  28,  32,  32,  32,  36,  36,  40,  40,  44,  44,  44,  44]
  1:  [  8,   8,   8,   8,   8,  12,  12,  12,  12,  12,  12,  12,  12,  12,  12,  12]
  0:  [ -8,  -8,  -8,  -8,  -8, -12, -12, -12, -12, -12, -12, -12, -12, -12, -12, -12]
  -1: [-24, -26, -28, -28, -30, -32, -32, -34, -36, -36, -40, -40, -44, -44, -44, -44]
