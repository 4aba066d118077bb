LOAD "interest.bas"
10 LET rate = 7
20 DO
30 LET years = years + 1
40 LOOP UNTIL factor(rate, years) >= 2
50 PRINT "At 7%, savings double in ", years, " years"
