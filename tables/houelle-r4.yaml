qslc: 1
name: houelle-r4
source: >-
  A. Houelle, H. Mehrez, N. Vaucher, L. Montalvo and A. Guyot, Application of Fast Layout Synthesis Environment to
  Dividers Evaluation, Figure 11
notes: >-
  Model-labelled transcription of a machine-read copy of that source. The rule is inferred from a scrambled copy of
  the figure. The residual is itself in radix-4 digits, hence the error.
operation: div
radix: 4
maxDigit: 2
divisor:
  range: [1, 9/8]
  bits: 0
estimate:
  form: custom
  integerBits: 3
  fractionBits: 2
  error: [-1/6, 1/6]
unit: 1/4
thresholds:
  2:  [ 7]
  1:  [ 3]
  0:  [-2]
  -1: [-6]
