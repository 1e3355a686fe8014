qslc: 1
name: wally-r2
source: CORE-V Wally, github.com/openhwgroup/cvw at 28c6cce, fdivsqrtuslc2.sv
notes: Model-labelled transcription of that source code.
operation: both
radix: 2
maxDigit: 1
divisor:
  range: [1, 2]
  bits: 0
estimate:
  form: carry-save
  integerBits: 4
  fractionBits: 0
unit: 1
thresholds:
  1: [ 0]
  0: [-1]
