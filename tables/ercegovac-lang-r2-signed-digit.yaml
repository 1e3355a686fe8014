qslc: 1
name: ercegovac-lang-r2-signed-digit
source: M. Ercegovac and T. Lang, Digital Arithmetic, Morgan Kaufmann, 2004, solution to Exercise 5.12
notes: Model-labelled transcription of a machine-read copy of that source.
operation: div
radix: 2
maxDigit: 1
divisor:
  range: [1/2, 1]
  bits: 0
estimate:
  form: signed-digit
  integerBits: 3
  fractionBits: 1
unit: 1/2
thresholds:
  1: [1]
  0: [0]
