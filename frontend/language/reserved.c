#include "frontend/language/reserved.h"

#include "support/ascii.h"

// Each list starts at byte 81, and '~' is a gap.
static const char *const lists[] = {
    ("END FOR NEXT DATA INPUT DIM READ LET GOTO RUN IF RESTORE GOSUB RETURN REM STOP PRINT CLEAR "
     "LIST NEW ON WAIT DEF POKE CONT ~ ~ OUT LPRINT LLIST ~ WIDTH ELSE TRON TROFF SWAP ERASE EDIT "
     "ERROR RESUME DELETE AUTO RENUM DEFSTR DEFINT DEFSNG DEFDBL LINE WHILE WEND CALL ~ ~ ~ WRITE "
     "OPTION RANDOMIZE OPEN CLOSE LOAD MERGE SAVE COLOR CLS MOTOR BSAVE BLOAD SOUND BEEP PSET "
     "PRESET SCREEN KEY LOCATE ~ TO THEN TAB( STEP USR FN SPC( NOT ERL ERR STRING$ USING INSTR ' "
     "VARPTR CSRLIN POINT OFF INKEY$ ~ ~ ~ ~ ~ ~ ~ > = < + - * / ^ AND OR XOR EQV IMP MOD \\"),
    "CVI CVS CVD MKI$ MKS$ MKD$ ~ ~ ~ ~ EXTERR",
    ("FILES FIELD SYSTEM NAME LSET RSET KILL PUT GET RESET COMMON CHAIN DATE$ TIME$ PAINT COM "
     "CIRCLE DRAW PLAY TIMER ERDEV IOCTL CHDIR MKDIR RMDIR SHELL ENVIRON VIEW WINDOW PMAP PALETTE "
     "LCOPY CALLS ~ ~ ~ PCOPY ~ LOCK UNLOCK"),
    ("LEFT$ RIGHT$ MID$ SGN INT ABS SQR RND SIN LOG EXP COS TAN ATN FRE INP POS LEN STR$ VAL ASC "
     "CHR$ PEEK SPACE$ OCT$ HEX$ LPOS CINT CSNG CDBL FIX PEN STICK STRIG EOF LOC LOF")};

BasaltText reserved_word_of(int prefix, int byte) {
    // Only a PCjr reserves these two.
    if (prefix == 0xFE && (byte == 0xA4 || byte == 0xA6))
        return byte == 0xA4 ? BASALT_TEXT("NOISE") : BASALT_TEXT("TERM");
    const char *word = lists[prefix ? prefix - 0xFC : 0];
    for (int number = 0x81; word && number < byte; number++)
        word = strchr(word, ' ') ? strchr(word, ' ') + 1 : NULL;
    return word && *word != '~' && byte > 0x80 ? (BasaltText){word, strcspn(word, " ")}
                                               : BASALT_TEXT("");
}

int token_of_word(BasaltText word) {
    for (int list = 0; list < (int)COUNT_OF(lists); list++) {
        int token = (list ? (0xFC + list) << 8 : 0) + 0x81;
        for (const char *entry = lists[list]; *entry; token++) {
            const size_t length = strcspn(entry, " ");
            size_t same = 0;
            while (same < length && same < word.length &&
                   entry[same] == ascii_upper(word.bytes[same]))
                same++;
            if (same == length && same == word.length && *entry != '~')
                return token;
            entry += length + (entry[length] == ' ');
        }
    }
    return 0;
}

bool is_reserved_word(BasaltText word) {
    for (size_t i = 0; i < COUNT_OF(lists) && word.length > 1; i++)
        if (is_listed(word, lists[i]))
            return true;
    return word.length > 1 && is_listed(word, "INPUT$ VARPTR$ ENVIRON$ ERDEV$ IOCTL$");
}
