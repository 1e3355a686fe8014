qslc: 1
name: ercegovac-lang-r4-prescaled
source: M. Ercegovac and T. Lang, Digital Arithmetic, Morgan Kaufmann, 2004, Table E5.14
notes: Model-labelled transcription of a machine-read copy of that source.
operation: div
radix: 4
maxDigit: 2
divisor:
  range: [63/64, 1]
  bits: 0
estimate:
  form: carry-save
  integerBits: 3
  fractionBits: 3
unit: 1/8
thresholds:
  2:  [ 12]
  1:  [  4]
  0:  [ -4]
  -1: [-12]
