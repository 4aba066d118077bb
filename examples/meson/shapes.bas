1 DEF FN heron(a, b, c, s) = SQR(s * (s - a) * (s - b) * (s - c))
