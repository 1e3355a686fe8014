qslc: 1
name: ercegovac-lang-r16-rounding
source: M. Ercegovac and T. Lang, Digital Arithmetic, Morgan Kaufmann, 2004, solution to Exercise 5.17
notes: >-
  Model-labelled reading of a machine-read copy of that source. The range is the solution's bound, 1 + 1/r - (r +
  1)/(2 a r), at radix 16 with digits up to 15. It prints no factors or widths for this case, so these are derived.
operation: div
radix: 16
maxDigit: 15
divisor:
  range: [1, 493/480]
  bits: 0
estimate:
  form: nonredundant
  integerBits: 6
  fractionBits: 1
prescale:
  range: [1/2, 1]
  bits: 6
  factors: [2, 127/64, 993/512, 123/64, 241/128, 15/8, 59/32, 29/16, 57/32, 449/256, 7/4, 55/32, 27/16, 107/64, 53/32, 13/8, 103/64, 51/32, 25/16, 25/16, 49/32, 193/128, 3/2, 95/64, 47/32, 1473/1024, 23/16, 91/64, 45/32, 705/512, 11/8, 87/64, 43/32, 169/128, 21/16, 21/16, 41/32, 41/32, 161/128, 5/4, 5/4, 79/64, 39/32, 77/64, 19/16, 19/16, 149/128, 37/32, 37/32, 145/128, 9/8, 9/8, 71/64, 71/64, 35/32, 69/64, 137/128, 17/16, 17/16, 67/64, 529/512, 33/32, 33/32, 65/64]
unit: 1/2
rounding: half-up
