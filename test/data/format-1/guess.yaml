qslc: 1
operation: div
radix: 4
maxDigit: 3
divisor: { range: [1, 9/8], bits: 0 }
estimate: { form: carry-save, integerBits: 3, fractionBits: 3 }
guess:
  integerBits: 4
  fractionBits: 1
  carryIn: or
  divisor: one
  columns: [1, 17/16]
  thresholds: { 2: [2, 2], 1: [1, 1], 0: [0, 0], -1: [-1, -1], -2: [-2, -2] }
thresholds: { 1: [3/8] }
