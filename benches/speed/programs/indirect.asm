; fib(27) ten times, as indirect threaded code in the manner of the ROM.
; AC0 is the top of the stack, AC2 points to the rest, and AC3 is W.

IC = 20

        .MACRO  NEXT
        LDA     3,@IC
        JMP     @0,3
%
        .LOC    50
RP:     3000
STACK:  4000
THREAD: MAIN-1
ROUNDS: 10.

        .LOC    400
START:  LDA     2,STACK
        LDA     0,THREAD
        STA     0,IC
        NEXT

DOCOL:  LDA     1,IC
        DSZ     RP
        STA     1,@RP
        STA     3,IC
        NEXT
EXIT:   .+1
        LDA     1,@RP
        ISZ     RP
        STA     1,IC
        NEXT
LIT:    .+1
        INC     2,2
        STA     0,0,2
        LDA     0,@IC
        NEXT
DUP:    .+1
        INC     2,2
        STA     0,0,2
        NEXT
SWAP:   .+1
        LDA     1,0,2
        STA     0,0,2
        MOV     1,0
        NEXT
PLUS:   .+1
        LDA     1,0,2
        ADD     1,0
        NEG     2,2
        COM     2,2
        NEXT
LESS1:  .+1                     ; 1-
        NEG     0,0
        COM     0,0
        NEXT
BELOW:  .+1                     ; U<
        LDA     1,0,2
        ADCZ    1,0
        SUBCL   0,0
        NEG     2,2
        COM     2,2
        NEXT
UNLESS: .+1                     ; branch if the flag is true
        MOV     0,1
        LDA     0,0,2
        NEG     2,2
        COM     2,2
        LDA     3,@IC
        MOV     1,1,SZR
        STA     3,IC
        NEXT
AGAIN:  .+1
        MOV     0,1
        DSZ     ROUNDS
        JMP     START
        JMP     PRINT

        .MACRO  THREAD5
        ^1
        ^2
        ^3
        ^4
        ^5
%
FIB:    DOCOL
        THREAD5 DUP,LIT,2,BELOW,UNLESS
        SMALL-1
        THREAD5 LESS1,DUP,FIB,SWAP,LESS1
        FIB
        PLUS
SMALL:  EXIT

MAIN:   LIT
        27.
        FIB
        AGAIN
