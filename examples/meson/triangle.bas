LOAD "shapes.bas"
10 PRINT "A 3-4-5 triangle has area ", heron(3, 4, 5, 6)
