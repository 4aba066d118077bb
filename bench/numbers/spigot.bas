1 REM DIALECT tinybc
10 REM The sum of N groups of four digits of pi, by a spigot.
20 INPUT N
30 C = N * 14
40 @(I) = 2000
50 I = I + 1
60 IF I <= C GOTO 40
100 D = 0
110 I = C
120 D = D * I + @(I) * 10000
130 G = 2 * I - 1
140 @(I) = D - D / G * G
150 D = D / G
160 I = I - 1
170 IF I > 0 GOTO 120
180 S = S + E + D / 10000
190 E = D - D / 10000 * 10000
200 C = C - 14
210 IF C > 0 GOTO 100
220 PRINT S
