1 REM DIALECT gwbasic
10 REM A driven oscillator in singles, in a suite: it has a handler, a clock and a way to its menu.
20 COMMON N: ON ERROR GOTO 200: ON TIMER(60) GOSUB 300: TIMER ON: INPUT N: H = .01: X = 1
30 IF N = 0 THEN CHAIN "MENU"
40 FOR T = 1 TO N: P = 1: Q = 0: FOR I = 1 TO 1000: GOSUB 100: NEXT I
50 IF X > 0 THEN C = C + 1
60 NEXT T: PRINT C: END
100 P = P - H * Q: Q = Q + H * P: V = V + H * (X - X * X * X - .25 * V + .3 * P): X = X + H * V: RETURN
200 PRINT "Error"; ERR: RESUME 30
300 M = M + 1: RETURN
