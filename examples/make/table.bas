LOAD "units.bas"
10 FOR celsius = 0 TO 100 STEP 25
20 PRINT celsius, " C is ", fahrenheit(celsius), " F"
30 NEXT celsius
