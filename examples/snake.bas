1 REM DIALECT tinybc
10 REM Snake. The arrow keys steer and Q quits.
20 REM @ is a ring of the body's cells, from T at the tail to H at the head.
30 REM A cell is row * 100 + column, and is two characters wide.
100 COLOR 7, 0
110 CLS
120 COLOR 4, 4
130 P = 100
140 GOSUB 900
150 P = P + 2000
160 GOSUB 900
170 P = P - 1999
180 IF P < 139 GOTO 140
190 P = 200
200 GOSUB 900
210 P = P + 38
220 GOSUB 900
230 P = P + 62
240 IF P < 2100 GOTO 200
250 @(0) = 1110
260 D = 1
270 G = 3
280 GOSUB 800
300 REM One move
310 NAP 120 - (S < 30) * S * 2 - (S >= 30) * 60
320 INKEY K
330 IF (K = 113) + (K = 81) GOTO 700
340 E = (K = 261) - (K = 260) + 100 * ((K = 258) - (K = 259))
350 IF (E <> 0) * (E <> -D) D = E
360 P = @(H) + D
370 GOSUB 950
380 IF B = 1 GOTO 420
390 IF B <> 0 GOTO 700
400 GOTO 450
420 G = G + 3
430 S = S + 1
450 H = (H + 1) * (H < 999)
460 @(H) = P
470 COLOR 2, 2
480 GOSUB 900
490 IF B = 1 GOSUB 800
500 G = G - 1
510 IF G >= 0 GOTO 300
520 G = 0
530 P = @(T)
540 T = (T + 1) * (T < 999)
550 COLOR 7, 0
560 GOSUB 900
570 GOTO 300
700 COLOR 7, 1
710 LOCATE 11, 24
720 PRINT " Game over. You scored", S; ". ";
730 END
800 REM Shows the score, and puts food on a free cell
810 COLOR 7, 0
820 LOCATE 0, 0
830 PRINT "Score", S, "  Arrows steer, Q quits";
840 P = (RND(19) + 2) * 100 + RND(37) + 1
850 GOSUB 950
860 IF B <> 0 GOTO 840
870 COLOR 1, 1
900 REM Paints cell P
910 LOCATE P / 100, (P - P / 100 * 100) * 2
920 PRINT "  ";
940 RETURN
950 REM Sets B to the background colour of cell P
960 LOCATE P / 100, (P - P / 100 * 100) * 2
970 INCHAR C, F, B
980 RETURN
