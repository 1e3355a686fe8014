qslc: 1
name: houelle-r4-pseudo
source: >-
  A. Houelle, H. Mehrez, N. Vaucher, L. Montalvo and A. Guyot, Application of Fast Layout Synthesis Environment to
  Dividers Evaluation, Table II
notes: Model-labelled transcription of a machine-read copy of that source. Integer bits are widened to cover |w| <= d.
operation: div
radix: 4
maxDigit: 3
divisor:
  range: [1, 9/8]
  bits: 0
estimate:
  form: signed-digit
  integerBits: 4
  fractionBits: 1
unit: 1/2
thresholds:
  3:  [ 6]
  2:  [ 4]
  1:  [ 2]
  0:  [-1]
  -1: [-3]
  -2: [-5]
