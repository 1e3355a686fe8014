qslc: 1
name: mcquillan-r2
source: >-
  S. McQuillan, J. McCanny and R. Hamill, New Algorithms and VLSI Architectures for SRT Division and Square Root,
  ARITH-11, 1993
notes: >-
  Model-labelled transcription of a machine-read copy of that source. Integer bits are widened to cover |w| <= d; the
  paper keeps |w| < 1/2 and needs none.
operation: div
radix: 2
maxDigit: 1
divisor:
  range: [1/2, 3/4]
  bits: 0
estimate:
  form: signed-digit
  integerBits: 2
  fractionBits: 2
unit: 1/4
thresholds:
  1: [ 2]
  0: [-1]
