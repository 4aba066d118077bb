1 DEF FN fahrenheit(c) = c * 9 / 5 + 32
