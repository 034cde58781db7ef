; Plain code with subroutines, shifts and branches that are hard to foresee. Each round makes 32
; random numbers, x <- 25173 x + 13849, sorts them, and adds the ninth to a sum.

        .LOC    50
TABLE:  2000
FINISH: 2000+32.
ROUNDS: 30000.
SEED:   1
FACTOR: 25173.
TERM:   13849.
BITS:   -16.
SUM:    0
PLACE:  0
RETURN: 0

        .LOC    400
START:  LDA     2,TABLE
        SUB     0,0
        STA     0,-1,2          ; nothing sorts below this
MORE:   STA     2,PLACE
        JSR     RANDOM
        LDA     2,PLACE
        JSR     INSERT
        LDA     2,PLACE
        INC     2,2
        LDA     1,FINISH
        SUB#    1,2,SZR
        JMP     MORE
        LDA     2,TABLE
        LDA     0,8.,2
        LDA     1,SUM
        ADD     0,1
        STA     1,SUM
        DSZ     ROUNDS
        JMP     START
        JMP     PRINT

; The next random number, in AC0.
RANDOM: STA     3,RETURN
        LDA     0,TERM
        LDA     1,SEED
        LDA     2,FACTOR
        LDA     3,BITS
BIT:    MOVZR   2,2,SZC
        ADD     1,0
        MOVZL   1,1
        INC     3,3,SZR
        JMP     BIT
        STA     0,SEED
        JMP     @RETURN

; Puts AC0 in its place among the words below AC2.
INSERT: LDA     1,-1,2
        ADCZ#   0,1,SNC
        JMP     FOUND
        STA     1,0,2
        NEG     2,2
        COM     2,2
        JMP     INSERT
FOUND:  STA     0,0,2
        JMP     0,3
