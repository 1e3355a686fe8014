qslc: 1
name: houelle-r2
source: >-
  A. Houelle, H. Mehrez, N. Vaucher, L. Montalvo and A. Guyot, Application of Fast Layout Synthesis Environment to
  Dividers Evaluation, the radix-2 divider
notes: Model-labelled transcription of a machine-read copy of that source.
operation: div
radix: 2
maxDigit: 1
divisor:
  range: [1, 2]
  bits: 0
estimate:
  form: signed-digit
  integerBits: 4
  fractionBits: 0
unit: 1
thresholds:
  1: [1]
  0: [0]
