qslc: 1
name: srivastava-r4
source: N. Srivastava, Radix 4 SRT Division with Quotient Prediction and Operand Scaling
notes: >-
  Model-labelled reading of a machine-read copy of that source. The factors and the correction of y - g, with the
  divisor taken as 1, are the paper's. Its widths and constants are missing from the copy, so these are derived. The
  correction must be at least 1/2 after a guess of 1, and with the estimate's error at most 1/2 after a guess of -2:
  no constant serves a carry-save residual, at any width. With the true divisor subtracted (divisor: exact) this table
  holds.
operation: div
radix: 4
maxDigit: 2
divisor:
  range: [63/64, 9/8]
  bits: 0
estimate:
  form: carry-save
  integerBits: 2
  fractionBits: 4
prescale:
  range: [1/2, 1]
  columns: [1/2, 9/16, 5/8, 11/16, 3/4, 13/16, 7/8]
  factors: [2, 7/4, 13/8, 3/2, 11/8, 5/4, 9/8]
guess:
  integerBits: 3
  fractionBits: 1
  divisor: one
  thresholds:
    1:  [ 16]
    0:  [  0]
    -1: [-16]
unit: 1/16
thresholds:
  1: [8]
