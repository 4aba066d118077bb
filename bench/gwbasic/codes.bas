1 REM DIALECT gwbasic
10 REM Score N guesses against every code of four pegs. All is whole, but in the default singles.
20 INPUT N: DIM A(4), B(4), X(6), Y(6)
30 FOR G = 1 TO N: V = G: GOSUB 200: FOR I = 1 TO 4: B(I) = A(I): NEXT
40 FOR H = 0 TO 1295: V = H: GOSUB 200: GOSUB 100: Z# = Z# + 5 * K + W: NEXT H, G
50 PRINT Z#: END
100 K = 0: W = 0: FOR I = 1 TO 6: X(I) = 0: Y(I) = 0: NEXT
110 FOR I = 1 TO 4: IF A(I) = B(I) THEN K = K + 1 ELSE X(A(I)) = X(A(I)) + 1: Y(B(I)) = Y(B(I)) + 1
120 NEXT: FOR I = 1 TO 6: IF X(I) < Y(I) THEN W = W + X(I) ELSE W = W + Y(I)
130 NEXT: RETURN
200 FOR I = 1 TO 4: Q = INT(V / 6): A(I) = V - Q * 6 + 1: V = Q: NEXT: RETURN
