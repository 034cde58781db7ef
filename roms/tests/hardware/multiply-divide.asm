; The multiply/divide option.

;       TRY     instruction, AC0, AC1, AC2, then AC0 and AC1 after it
        .MACRO  TRY
        JSR     @LOAD
        ^2
        ^3
        ^4
        ^1
        JSR     @CHECK
        ^5
        ^6
        ^4
        HALT
%

        .LOC    40
LOAD:   LOADER
CHECK:  CHECKER
SAVED:  0

        .LOC    400
START:  MOVO    0,0
        TRY     MUL,0,6,7,0,42.
        TRY     MUL,5,6,7,0,47.                 ; AC0 is added
        TRY     MUL,0,400,400,1,0
        TRY     MUL,177777,177777,177777,177777,0
        MOV     0,0,SNC
        HALT                                    ; MUL leaves the carry alone

        TRY     DIV,0,47.,7,5,6
        MOV     0,0,SZC
        HALT                                    ; DIV clears it
        TRY     DIV,177776,177777,177777,177776,177777
        TRY     DIV,1,0,100000,0,2              ; there are no signs

        TRY     DIV,7,1,7,7,1                   ; the quotient would not fit
        MOVZ    0,0
        TRY     DIV,0,5,0,0,5                   ; nor would this
        MOV     0,0,SNC
        HALT                                    ; either sets the carry
PASS:   HALT

LOADER: LDA     0,0,3
        LDA     1,1,3
        LDA     2,2,3
        JMP     3,3

; Returns to the HALT after its three words, or past it if they are AC0 to AC2.
CHECKER:
        STA     2,SAVED
        LDA     2,0,3
        SUB#    0,2,SZR
        JMP     3,3
        LDA     2,1,3
        SUB#    1,2,SZR
        JMP     3,3
        LDA     0,SAVED
        LDA     2,2,3
        SUB#    0,2,SZR
        JMP     3,3
        JMP     4,3

        .END    START
