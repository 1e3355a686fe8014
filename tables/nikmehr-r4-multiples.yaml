qslc: 1
name: nikmehr-r4-multiples
source: >-
  H. Nikmehr, B. Phillips and C.-C. Lim, A Novel Implementation of Radix-4 Floating-Point Division/Square-Root Using
  Comparison Multiples, the proposed divider
notes: >-
  Model-labelled transcription of a machine-read copy of that source. The truncated multiples d/2 and 2d - d/2,
  tabulated. One integer bit is added for the sign, which the paper finds separately.
operation: div
radix: 4
maxDigit: 2
divisor:
  range: [1/2, 1]
  bits: 5
estimate:
  form: signed-digit
  integerBits: 3
  fractionBits: 5
unit: 1/32
thresholds:
  2:  [ 24,  25,  26,  27,  27,  28,  29,  30,  30,  31,  32,  33,  33,  34,  35,  36,  36,  37,  38,  39,  39,  40,  41,  42,  42,  43,  44,  45,  45,  46,  47,  48]
  1:  [  8,   8,   8,   8,   9,   9,   9,   9,  10,  10,  10,  10,  11,  11,  11,  11,  12,  12,  12,  12,  13,  13,  13,  13,  14,  14,  14,  14,  15,  15,  15,  15]
  0:  [ -8,  -8,  -8,  -8,  -9,  -9,  -9,  -9, -10, -10, -10, -10, -11, -11, -11, -11, -12, -12, -12, -12, -13, -13, -13, -13, -14, -14, -14, -14, -15, -15, -15, -15]
  -1: [-24, -25, -26, -27, -27, -28, -29, -30, -30, -31, -32, -33, -33, -34, -35, -36, -36, -37, -38, -39, -39, -40, -41, -42, -42, -43, -44, -45, -45, -46, -47, -48]
