qslc: 1
name: ercegovac-lang-r2-nonredundant
source: M. Ercegovac and T. Lang, Digital Arithmetic, Morgan Kaufmann, 2004, eq. 5.73
notes: Model-labelled transcription of a machine-read copy of that source.
operation: div
radix: 2
maxDigit: 1
divisor:
  range: [1/2, 1]
  bits: 0
estimate:
  form: nonredundant
  integerBits: 2
  fractionBits: 1
unit: 1/2
thresholds:
  1: [ 1]
  0: [-1]
