qslc: 1
name: fandrianto-r4
source: J. Fandrianto, Algorithm for High Speed Shared Radix 4 Division and Radix 4 Square-Root, ARITH-8, 1987, Table 1
notes: >-
  Model-labelled transcription of a machine-read copy of that source. Printed as a folded grid. Unfolded here on the
  inferred reading that the fold is a ones' complement and xbit the unfolded bit of weight 1/8.
operation: div
radix: 4
maxDigit: 2
divisor:
  range: [1, 2]
  bits: 4
estimate:
  form: carry-save
  integerBits: 4
  fractionBits: 4
unit: 1/16
thresholds:
  2:  [ 24,  24,  26,  28,  28,  32,  32,  32,  36,  36,  40,  40,  44,  44,  44,  44]
  1:  [  8,   8,   8,   8,   8,  12,  12,  12,  12,  12,  12,  12,  12,  12,  12,  12]
  0:  [ -8,  -8,  -8,  -8,  -8, -12, -12, -12, -12, -12, -12, -12, -12, -12, -12, -12]
  -1: [-24, -26, -28, -28, -30, -32, -32, -34, -36, -36, -40, -40, -44, -44, -44, -44]
