LOAD "interest.bas"
10 LET amount = amount * factor(rate, years)
