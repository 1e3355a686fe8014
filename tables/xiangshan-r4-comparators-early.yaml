qslc: 1
name: xiangshan-r4-comparators-early
source: github.com/OpenXiangShan/XS-Verilog-Library at de44935, int_div_radix_4_v1
notes: >-
  Model-labelled transcription of an early version, whose constants were changed later; the coder is read from a later
  one. Each comparator sums three truncated terms, hence the errors. The reference datapath sums two, so its runs are
  not those of this hardware.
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
comparators:
  2: {integerBits: 2, fractionBits: 5, error: [0, 3/32]}
  1: {integerBits: 3, fractionBits: 4, error: [0, 3/16]}
  0: {integerBits: 3, fractionBits: 4, error: [0, 3/16]}
  -1: {integerBits: 2, fractionBits: 5, error: [0, 3/32]}
coder:
  2: "+++x"
  1: "-++x"
  0: "x-+x"
  -1: "x--+"
  -2: x---
unit: 1/16
thresholds:
  2:  [ 12,  14,  15,  16,  18,  20,  22,  22]
  1:  [  4,   4,   4,   4,   4,   6,   6,   6]
  0:  [ -4,  -6,  -6,  -6,  -6,  -6,  -6,  -8]
  -1: [-13, -15, -16, -18, -19, -20, -22, -24]
