1 REM DIALECT gwbasic
10 REM Grains topple on the screen, whose pixels are the only array.
20 DEFINT A-Z: INPUT N: SCREEN 8
30 FOR T = 1 TO N: PSET (80 + T MOD 40, 100), 15
40 FOR Y = 20 TO 180: FOR X = 20 TO 180: C = POINT(X, Y)
50 IF C > 3 THEN PSET (X, Y), C - 4: PSET (X - 1, Y), POINT(X - 1, Y) + 1: PSET (X + 1, Y), POINT(X + 1, Y) + 1: PSET (X, Y - 1), POINT(X, Y - 1) + 1: PSET (X, Y + 1), POINT(X, Y + 1) + 1: S# = S# + 1
60 NEXT X, Y, T
70 PRINT USING "########"; S#
