1 REM DIALECT gwbasic
10 REM Total escape time over an N by N view of the Mandelbrot set, in singles.
20 INPUT N%
30 FOR R% = 0 TO N% - 1: FOR C% = 0 TO N% - 1
40 CX = 3 * C% / N% - 2: CY = 2 * R% / N% - 1: X = 0: Y = 0: K% = 0
50 T = X * X - Y * Y + CX: Y = 2 * X * Y + CY: X = T: K% = K% + 1
60 IF K% < 200 THEN IF X * X + Y * Y <= 4 THEN 50
70 TOTAL# = TOTAL# + K%
80 NEXT: NEXT
90 PRINT TOTAL#
