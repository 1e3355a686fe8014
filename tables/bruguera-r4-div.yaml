qslc: 1
name: bruguera-r4-div
source: J. Bruguera, Low Latency Floating-Point Division and Square Root Unit, IEEE Trans. Computers 69(2), 2020
notes: >-
  Model-labelled reading of a machine-read copy of that source. The table of bruguera-r4-prescaled, with the factors
  that bring the divisor into its range. They are derived: the only multiples of 1/8 that do so, given that the paper
  excludes 15/8.
operation: div
radix: 4
maxDigit: 2
divisor:
  range: [63/64, 9/8]
  bits: 0
estimate:
  form: signed-digit
  integerBits: 3
  fractionBits: 3
prescale:
  range: [1/2, 1]
  bits: 3
  factors: [2, 7/4, 13/8, 3/2, 11/8, 5/4, 9/8, 9/8]
unit: 1/8
thresholds:
  2:  [ 13]
  1:  [  4]
  0:  [ -3]
  -1: [-12]
