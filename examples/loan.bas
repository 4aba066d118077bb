1 REM DIALECT tcbasic
10 REM The monthly payment on a loan. Replies may be expressions, such as 25*12.
20 PRINT "Amount, yearly rate in percent, months:"
30 INPUT A, R, N
40 LET M = R / 1200.0
50 LET P = A / (N * 1.0)
60 IF M > 0 THEN LET P = A * M / (1 - (1 + M) ^ (-N))
70 PRINT "Each month: ", INT(P + 0.5)
80 FOR K = 1 TO N
90 LET A = A * (1 + M) - P
100 IF K % 12 = 0 THEN PRINT "Owed after year ", K / 12, ": ", INT(A + 0.5)
110 NEXT K
