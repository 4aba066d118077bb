10 REM A ledger in a random file. Each run adds the entries below, and lists them all.
20 ON ERROR GOTO 300
30 OPEN "LEDGER.DAT" FOR INPUT AS #1: CLOSE #1
40 OPEN "LEDGER.DAT" AS #1 LEN = 32
50 FIELD #1, 2 AS DAY$, 22 AS WHAT$, 8 AS CENTS$
60 COUNT% = LOF(1) \ 32
70 READ D%, W$, C#
80 LSET DAY$ = MKI$(D%): LSET WHAT$ = W$: LSET CENTS$ = MKD$(C#)
90 COUNT% = COUNT% + 1: PUT #1, COUNT%
100 GOTO 70
110 PRINT "Day Entry                       Amount      Balance"
120 FOR R% = 1 TO COUNT%
130 GET #1, R%: BALANCE# = BALANCE# + CVD(CENTS$)
140 PRINT USING "### & ##,###.##- $$##,###.##-"; CVI(DAY$); WHAT$; CVD(CENTS$) / 100; BALANCE# / 100
150 NEXT
160 CLOSE: END
200 DATA 1, Opening balance, 125000, 3, Rent, -74500, 9, Floppy disks, -1995
210 DATA 15, Invoice 17, 231050, 28, Telephone, -4310
300 IF ERR = 53 THEN PRINT "Starting a new ledger.": RESUME 40
310 IF ERR = 4 THEN RESUME 110
320 ON ERROR GOTO 0
