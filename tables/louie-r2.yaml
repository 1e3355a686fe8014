qslc: 1
name: louie-r2
source: M. Louie and M. Ercegovac, On Digit-Recurrence Division Implementations for Field Programmable Gate Arrays
notes: Model-labelled transcription of a machine-read copy of that source.
operation: div
radix: 2
maxDigit: 1
divisor:
  range: [1/2, 1]
  bits: 0
estimate:
  form: carry-save
  integerBits: 3
  fractionBits: 1
unit: 1/2
thresholds:
  1: [ 0]
  0: [-1]
