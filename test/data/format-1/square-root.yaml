# Every key of a square-root table, in format 1. This file never changes: later releases must still open it.
qslc: 1
name: 'square root: "every" key'
source: made for testing
notes: |
  Two
  lines.
operation: both
radix: 2
maxDigit: 1
divisor: { range: [0.5, 1], columns: [1/2, 0b0.11, 1] }
estimate: { form: carry-save, integerBits: 3, fractionBits: 1, adderFractionBits: 2 }
sqrt:
  radicands: [1/4, 7/8]
  start: [{ from: 1/4, root: 1/2 }, { from: 1/2, root: 3/4 }]
  firstWeight: 1/8
  firstColumn: 0
  firstResidual: redundant
  freezeAfter: 2
  steps:
    - columns: [0]
      cells: { 4: [1], 3: [1], 2: [1], 1: [1], 0: [1], -1: [0], -2: [-1], -3: [x] }
    - multiples: { 1: [], 0: [-1] }
unit: 1/2
thresholds: { 1: [0, 0, 0x0], 0: [-1, -1, -1] }
report: { anything: [goes] }
