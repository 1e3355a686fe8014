qslc: 1
name: houelle-r2-scaled
source: >-
  A. Houelle, H. Mehrez, N. Vaucher, L. Montalvo and A. Guyot, Application of Fast Layout Synthesis Environment to
  Dividers Evaluation, the scaled radix-2 divider
notes: Model-labelled transcription of a machine-read copy of that source. Integer bits are widened to cover |w| <= d.
operation: div
radix: 2
maxDigit: 1
divisor:
  range: [1, 3/2]
  bits: 0
estimate:
  form: signed-digit
  integerBits: 3
  fractionBits: 1
unit: 1/2
thresholds:
  1: [ 2]
  0: [-1]
