qslc: 1
name: bruguera-r4-prescaled
source: J. Bruguera, Low Latency Floating-Point Division and Square Root Unit, IEEE Trans. Computers 69(2), 2020, Table 2(a)
notes: Model-labelled transcription of a machine-read copy of that source.
operation: div
radix: 4
maxDigit: 2
divisor:
  range: [63/64, 9/8]
  bits: 0
estimate:
  form: signed-digit
  integerBits: 3
  fractionBits: 3
unit: 1/8
thresholds:
  2:  [ 13]
  1:  [  4]
  0:  [ -3]
  -1: [-12]
