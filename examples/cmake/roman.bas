' Roman numerals, for numerals.c to call.

FUNCTION Numeral$ (n AS INTEGER)
  IF n < 1 OR n > 3999 THEN ERROR 5
  Numeral$ = STRING$(n \ 1000, "M") + Digit$(n \ 100, "CDM") + Digit$(n \ 10, "XLC") + Digit$(n, "IVX")
END FUNCTION

' The letters are those for one, five and ten.
FUNCTION Digit$ (n AS INTEGER, letters AS STRING)
  one$ = LEFT$(letters, 1)
  SELECT CASE n MOD 10
    CASE 0 TO 3: Digit$ = STRING$(n MOD 10, one$)
    CASE 4: Digit$ = LEFT$(letters, 2)
    CASE 5 TO 8: Digit$ = MID$(letters, 2, 1) + STRING$(n MOD 5, one$)
    CASE 9: Digit$ = one$ + RIGHT$(letters, 1)
  END SELECT
END FUNCTION
