qslc: 1
name: ercegovac-lang-r4-nonredundant
source: M. Ercegovac and T. Lang, Digital Arithmetic, Morgan Kaufmann, 2004, Table 5.9
notes: >-
  Model-labelled transcription of a machine-read copy of that source. Five constants of the last row are illegible in
  the copy used and follow from the symmetry that the book states.
operation: div
radix: 4
maxDigit: 2
divisor:
  range: [1/2, 1]
  bits: 3
estimate:
  form: nonredundant
  integerBits: 3
  fractionBits: 3
unit: 1/8
thresholds:
  2:  [ 6,  7,  8,  8,  10,  10,  10,  12]
  1:  [ 2,  2,  2,  2,   4,   4,   4,   4]
  0:  [-2, -2, -2, -2,  -4,  -4,  -4,  -4]
  -1: [-6, -7, -8, -8, -10, -10, -10, -12]
