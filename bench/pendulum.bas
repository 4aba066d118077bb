1 REM DIALECT tinycat
10 REM A driven pendulum for n steps, by the midpoint method, counting its swings.
20 INPUT n
30 LET h = 0.01
40 LET angle = 0.2
50 FOR i = 1 TO n
60 LET a = angle
70 LET v = speed
80 GOSUB 200
90 LET a = angle + speed * h / 2
100 LET v = speed + force * h / 2
110 GOSUB 200
120 LET angle = angle + v * h
130 IF speed * (speed + force * h) < 0 THEN LET swings = swings + 1
140 LET speed = speed + force * h
150 NEXT i
160 PRINT swings
170 END
200 LET force = 0.9 * COS(MOD(i, 942) * h / 1.5) - SIN(a) - v / 2
210 RETURN
