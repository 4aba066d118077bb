# An executable from BASIC, rebuilt when any file that it LOADs changes.
BASALT := $(shell pkg-config --variable=basalt basalt-rt)
CFLAGS ?= -O2

table: table.c
	$(CC) $(CFLAGS) $< -o $@ $(shell pkg-config --cflags --libs basalt-rt)

%.c: %.bas
	$(BASALT) emit $< -o $@ --depfile $*.d

-include table.d
