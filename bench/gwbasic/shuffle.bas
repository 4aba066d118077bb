1 REM DIALECT gwbasic
10 REM Shuffle a pack that is a string, and find its ace, with a key trapped.
20 DEFINT A-Z: ON KEY(10) GOSUB 200: KEY(10) ON: INPUT N!: S = 1
30 FOR I = 1 TO 52: D$ = D$ + CHR$(64 + I): NEXT
40 FOR T! = 1 TO N!
50 FOR I = 52 TO 2 STEP -1: S = (S * 21 + 7) MOD 1499: J = S MOD I + 1
60 C$ = MID$(D$, I, 1): MID$(D$, I, 1) = MID$(D$, J, 1): MID$(D$, J, 1) = C$
70 NEXT I: Z# = Z# + INSTR(D$, "A"): NEXT T!
80 PRINT Z#: END
200 PRINT T!: RETURN
