1 REM DIALECT gwbasic
10 REM Heat spreads along a rod, in singles, under a handler that goes on at the next statement.
20 ON ERROR GOTO 200: INPUT N: DIM U(1001), V(1001): K = .25
30 FOR I = 400 TO 600: U(I) = 100: NEXT
40 FOR T = 1 TO N
50 FOR I = 1 TO 1000: V(I) = U(I) + K * (U(I - 1) - 2 * U(I) + U(I + 1)) + .001: NEXT
60 FOR I = 1 TO 1000: U(I) = V(I): NEXT
70 NEXT T
80 PRINT INT(U(500) * 100): END
200 E = E + 1: RESUME NEXT
