#!/usr/bin/env -S basalt --quiet --script
10 REM Counts the lines and words of standard input. With an argument, only the lines that hold it.
20 LET wanted$ = COMMAND$(1)
30 WHILE NOT EOF(0)
40 LINE INPUT text$
50 IF LEN(wanted$) THEN IF INSTR(text$, wanted$) = 0 THEN GOTO 120
60 LET lines = lines + 1: LET before = 0
70 IF LEN(text$) = 0 THEN GOTO 120
80 FOR i = 1 TO LEN(text$)
90 LET inside = ASC(MID$(text$, i, 1)) > 32
100 LET words = words - (inside < before): LET before = inside
110 NEXT i
120 WEND
130 PRINT lines, " ", words
140 IF lines = 0 THEN END 1
