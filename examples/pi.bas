1 REM DIALECT tinybc
10 REM 1000 digits of pi with whole numbers only: Rabinowitz and Wagon's spigot.
20 C = 3500
30 I = 0
40 @(I) = 2000
50 I = I + 1
60 IF I < C GOTO 40
100 D = 0
110 I = C
120 D = D + @(I) * 10000
130 @(I) = D - D / (2 * I - 1) * (2 * I - 1)
140 D = D / (2 * I - 1)
150 I = I - 1
160 IF I > 0 D = D * I
170 IF I > 0 GOTO 120
200 V = E + D / 10000
210 E = D - D / 10000 * 10000
220 PRINT V / 1000; V / 100 - V / 1000 * 10; V / 10 - V / 100 * 10; V - V / 10 * 10;
230 N = N + 1
240 IF N = N / 10 * 10 PRINT
250 C = C - 14
260 IF C > 0 GOTO 100
