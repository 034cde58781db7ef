; Input by interrupt, as a BASIC of the period takes it, with room for one character.
;
; The program echoes keys, thinks for a while after each line, and reads a tape when
; it is given an R.  The clock ticks throughout.  A character that comes before the
; last was taken, or a key that comes in the middle of the tape, is a failure.
;
; keys: "10 LET A=1\r20 END\rR\rLIST\r."
; reader: "FROM THE TAPE, WHICH TAKES LONGER TO READ THAN A TYPIST WOULD WAIT FOR A PROGRAM THAT IS ONLY "
; reader: "THINKING: AT 300 CHARACTERS A SECOND, THESE TAKE MORE THAN HALF A SECOND TO PASS THE HEAD.\r"
; prints: "10 LET A=1\r20 END\rR\rLIST\r."

        .LOC    1
        HANDLER

        .LOC    40
INPUT:  0                       ; the character not yet taken, or 0
PRINTING: 0
READING: 0
PREVIOUS: 0
TICKS:  0
THOUGHT: 0
SAVED:  0
RETURN: 15
READ:   "R
STOP:   ".

        .LOC    400
START:  IORST
        NIOS    RTC
        INTEN
LINE:   JSR     GET
        JSR     PUT
        LDA     1,STOP
        SUB#    0,1,SNR
PASS:   HALT
        LDA     2,PREVIOUS
        STA     0,PREVIOUS
        LDA     1,RETURN
        SUB#    0,1,SZR
        JMP     LINE
        LDA     1,READ
        SUB#    1,2,SNR
        JMP     TAPE
        ISZ     THOUGHT         ; three tenths of a second
        JMP     .-1
        JMP     LINE

TAPE:   ISZ     READING
FRAME:  NIOS    PTR
        JSR     GET
        LDA     1,RETURN
        SUB#    0,1,SZR
        JMP     FRAME
        DSZ     READING
        HALT
        JMP     LINE

GET:    LDA     0,INPUT
        MOV#    0,0,SNR
        JMP     GET
        SUB     1,1
        STA     1,INPUT
        JMP     0,3

PUT:    ISZ     PRINTING
        DOAS    0,TTO
        LDA     1,PRINTING
        MOV#    1,1,SZR
        JMP     .-2
        JMP     0,3

; Finds the caller by asking each device, and uses only AC0 and no carry.
HANDLER:
        STA     0,SAVED
        SKPDZ   TTI
        JMP     KEY
        SKPDZ   PTR
        JMP     HOLES
        SKPDZ   TTO
        JMP     PRINTED
        NIOS    RTC
        ISZ     TICKS
LEAVE:  LDA     0,SAVED
        INTEN
        JMP     @0

PRINTED:
        NIOC    TTO
        DSZ     PRINTING
        HALT                    ; the printer was Done twice
        JMP     LEAVE

KEY:    LDA     0,READING
        MOV#    0,0,SZR
        HALT                    ; a key in the middle of the tape
        LDA     0,INPUT
        MOV#    0,0,SZR
        HALT                    ; a key before the last was taken
        DIAC    0,TTI
        JMP     .+2
HOLES:  DIAC    0,PTR
        STA     0,INPUT
        JMP     LEAVE

        .END    START
