1 REM DIALECT tinybc
10 REM N steps of Langton's ant on a torus of 256 by 256 cells.
20 INPUT N
30 U = 1
40 P = Y * 256 + X
50 T = U
60 IF @(P) GOTO 110
70 U = -V
80 V = T
90 B = B + 1
100 GOTO 140
110 U = V
120 V = -T
130 B = B - 1
140 @(P) = 1 - @(P)
150 X = X + U + 256
160 X = X - X / 256 * 256
170 Y = Y + V + 256
180 Y = Y - Y / 256 * 256
190 N = N - 1
200 IF N > 0 GOTO 40
210 PRINT B
