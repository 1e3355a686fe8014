qslc: 1
name: mcquillan-r2-sqrt
source: >-
  S. McQuillan, J. McCanny and R. Hamill, New Algorithms and VLSI Architectures for SRT Division and Square Root,
  ARITH-11, 1993, Section 4
notes: Model-labelled reading of a machine-read copy of that source. The thresholds are those of mcquillan-r2.
operation: sqrt
radix: 2
maxDigit: 1
divisor:
  range: [1/2, 1]
  bits: 0
estimate:
  form: signed-digit
  integerBits: 2
  fractionBits: 2
sqrt:
  radicands: [1/4, 1/2]
  start:
    - {from: 1/4, root: 1/2}
  firstWeight: 1/8
unit: 1/4
thresholds:
  1: [ 2]
  0: [-1]
