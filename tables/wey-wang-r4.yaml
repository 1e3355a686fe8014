qslc: 1
name: wey-wang-r4
source: C.-L. Wey and C.-P. Wang, Design of a Fast Radix-4 SRT Divider and its VLSI Implementation, IEE Proceedings, 1999
notes: >-
  Model-labelled reading of a machine-read copy of that source. The guess is its Table 2, with the OR carry-in
  inferred. The correction's constants are missing from the copy, so these are derived, for its 7-bit adder.
operation: div
radix: 4
maxDigit: 2
divisor:
  range: [1/2, 1]
  bits: 1
estimate:
  form: carry-save
  integerBits: 3
  fractionBits: 4
guess:
  integerBits: 3
  fractionBits: 2
  carryIn: or
  thresholds:
    1:  [ 8]
    0:  [ 0]
    -1: [-8]
unit: 1/16
thresholds:
  1: [4, 6]
