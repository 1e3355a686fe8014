qslc: 1
name: ercegovac-lang-r2-carry-save
source: M. Ercegovac and T. Lang, Digital Arithmetic, Morgan Kaufmann, 2004, eq. 5.109 and Table 6.7
notes: Model-labelled transcription of a machine-read copy of that source.
operation: both
radix: 2
maxDigit: 1
divisor:
  range: [1/2, 1]
  bits: 0
estimate:
  form: carry-save
  integerBits: 3
  fractionBits: 1
sqrt:
  start:
    - {from: 1/4, root: 0}
unit: 1/2
thresholds:
  1: [ 0]
  0: [-1]
