qslc: 1
operation: div
radix: 2
maxDigit: 1
divisor: { range: [57/64, 71/64], bits: 0 }
estimate: { form: custom, integerBits: 2, fractionBits: 5, error: [0, 1/16] }
complex:
  lookupBits: 5
  factorBits: 5
  entries: [{ divisor: [3/4, 0], factor: [21/16, 0] }]
rounding: half-up
