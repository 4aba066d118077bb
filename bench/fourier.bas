1 REM DIALECT tinycat
10 REM N fast Fourier transforms of 1024 points, summing one bin of each.
20 INPUT n
30 DIM re(1023), im(1023), c(511), s(511)
40 FOR i = 0 TO 511: c(i) = COS(PI * i / 512): s(i) = -SIN(PI * i / 512): NEXT i
50 FOR r = 1 TO n
60 FOR i = 0 TO 1023: re(i) = MOD(i * r, 17) / 4: im(i) = 0: NEXT i
70 half = 512: stride = 1
80 DO
90 FOR first = 0 TO 1023 STEP 2 * half
100 FOR k = 0 TO half - 1
110 a = first + k: b = a + half
120 x = re(a) - re(b): y = im(a) - im(b)
130 re(a) = re(a) + re(b): im(a) = im(a) + im(b)
140 re(b) = x * c(k * stride) - y * s(k * stride): im(b) = x * s(k * stride) + y * c(k * stride)
150 NEXT k
160 NEXT first
170 half = half \ 2: stride = stride * 2
180 LOOP WHILE half > 0
190 total = total + ABS(re(100))
200 NEXT r
210 PRINT INT(total)
