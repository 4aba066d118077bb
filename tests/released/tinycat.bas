10 LET a = 7 / 2
20 PRINT a, " é"
