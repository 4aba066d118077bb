1 DEF FN factor(rate, years) = (1 + rate / 100) ^ years
