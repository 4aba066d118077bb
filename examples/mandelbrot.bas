10 REM The Mandelbrot set, shaded by how soon each point escapes.
20 DEF FN size(x, y) = x * x + y * y
30 FOR row = -11 TO 11
40   FOR column = 0 TO 76
50     LET cx = column / 28 - 2.1
60     LET cy = row / 10
70     GOSUB 200
80     GOSUB 300 + 10 * IIF(steps = 500, 4, MIN(steps \ 4, 3))
90   NEXT column
100   PRINT
110 NEXT row
120 END
200 REM Counts the steps that (cx, cy) takes to escape, up to 500.
210 LET x = 0
215 LET y = 0
220 LET steps = 0
230 DO
240   LET t = x * x - y * y + cx
250   LET y = 2 * x * y + cy
260   LET x = t
270   LET steps = steps + 1
280 LOOP WHILE steps < 500 AND size(x, y) <= 4
290 RETURN
300 PRINT " ";
305 RETURN
310 PRINT ".";
315 RETURN
320 PRINT "-";
325 RETURN
330 PRINT "+";
335 RETURN
340 PRINT "#";
345 RETURN
