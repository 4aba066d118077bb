#!/usr/bin/env basalt
LET n = 2
10 PRINT "café ", n
20 PRINT n * 2
RUN
