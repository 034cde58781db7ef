; The arithmetic and logic instructions: each function, carry base, shift and skip.

; Does an instruction on AC0 and AC1, and checks AC1 and the carry.
;       TRY     instruction, AC0, AC1, carry before, AC1 after, carry after
        .MACRO  TRY
        JSR     @SET_UP
        ^2
        ^3
        ^4
        ^1      0,1
        JSR     @COMPARE
        ^5
        ^6
        HALT
%

; Checks a skip condition against each of four results, where 1 means a skip.
;       SKIPS   condition, zero, zero with carry, not zero, not zero with carry
        .MACRO  SKIPS
        SKIP    MOVZ,0,^1,^2
        SKIP    MOVO,0,^1,^3
        SKIP    MOVZ,1,^1,^4
        SKIP    MOVO,1,^1,^5
%

        .MACRO  SKIP
        ^1      ^2,^2,^3
        .IFE    ^4
        JMP     .+2
        .ENDC
        HALT
%

        .LOC    40
SET_UP: SETTER
COMPARE: COMPARER
PATTERN: 123456

        .LOC    400
START:  TRY     COM,125252,0,0,052525,0
        TRY     COM,0,0,1,177777,1
        TRY     NEG,1,0,0,177777,0
        TRY     NEG,0,5,0,0,1           ; only zero carries
        TRY     NEG,100000,0,0,100000,0
        TRY     MOV,123456,0,1,123456,1
        TRY     INC,77777,0,0,100000,0
        TRY     INC,177777,5,0,0,1
        TRY     ADC,5,5,0,177777,0
        TRY     ADC,5,6,0,0,1           ; carries if the destination is greater
        TRY     SUB,5,5,0,0,1           ; carries if it is no less
        TRY     SUB,6,5,0,177777,0
        TRY     SUB,1,100000,1,77777,0
        TRY     ADD,77777,1,0,100000,0
        TRY     ADD,177777,2,0,1,1
        TRY     ADD,100000,100000,1,0,0 ; a carry out complements the carry
        TRY     AND,125252,170360,1,120240,1

        TRY     MOVZ,7,0,1,7,0
        TRY     MOVO,7,0,0,7,1
        TRY     MOVC,7,0,0,7,1
        TRY     MOVC,7,0,1,7,0
        TRY     ADDO,177777,1,0,0,0
        TRY     ADDC,177777,1,1,0,1

        TRY     MOVL,100001,0,0,2,1     ; shifts go round through the carry
        TRY     MOVL,1,0,1,3,0
        TRY     MOVR,3,0,0,1,1
        TRY     MOVR,2,0,1,100001,0
        TRY     MOVS,377,0,1,177400,1   ; a swap leaves it alone
        TRY     ADDZR,177777,177777,1,177777,0  ; and all come after the function
        TRY     SUBZL,4,4,0,1,0

        LDA     0,PATTERN
        SUBO    1,1
        MOVOS#  0,1
        MOV     1,1,SZR
        HALT                    ; # loaded the result
        MOV     1,1,SZC
        HALT                    ; # loaded the carry
        MOVZL#  0,1,SNC
        HALT                    ; # did not test the shifted carry

        SUB     0,0
        ADC     1,1
        SKIPS   SKP,1,1,1,1
        SKIPS   SZC,1,0,1,0
        SKIPS   SNC,0,1,0,1
        SKIPS   SZR,1,1,0,0
        SKIPS   SNR,0,0,1,1
        SKIPS   SEZ,1,1,1,0
        SKIPS   SBN,0,0,0,1
PASS:   HALT

SETTER: LDA     0,0,3
        LDA     1,1,3
        LDA     2,2,3
        MOVR    2,2
        JMP     3,3

; Returns to the HALT after its two words, or past it if they are right.
COMPARER:
        SUBCL   0,0             ; the carry, as a number
        LDA     2,0,3
        SUB#    1,2,SZR
        JMP     2,3
        LDA     2,1,3
        SUB#    0,2,SZR
        JMP     2,3
        JMP     3,3

        .END    START
