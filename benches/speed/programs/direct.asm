; fib(27) ten times, as direct threaded code with habits unlike the ROM's: the whole stack is in
; memory and grows down from AC3, W is AC2, and the thread is read through location 25.

IC = 25

        .MACRO  NEXT
        LDA     2,@IC
        JMP     0,2
%
        .MACRO  PUSH            ; AC1
        LDA     0,ONE
        SUB     0,3
        STA     1,0,3
%
        .LOC    50
RP:     3000
ONE:    1
STACK:  4000
THREAD: MAIN-1
ROUNDS: 10.
COLON:  DOCOL

        .LOC    400
START:  LDA     3,STACK
        LDA     0,THREAD
        STA     0,IC
        NEXT

DOCOL:  ISZ     RP
        LDA     0,IC
        STA     0,@RP
        STA     2,IC
        NEXT
EXIT:   LDA     0,@RP
        STA     0,IC
        DSZ     RP
        NEXT
LIT:    LDA     1,@IC
        PUSH
        NEXT
DUP:    LDA     1,0,3
        PUSH
        NEXT
SWAP:   LDA     0,0,3
        LDA     1,1,3
        STA     0,1,3
        STA     1,0,3
        NEXT
PLUS:   LDA     0,0,3
        INC     3,3
        LDA     1,0,3
        ADD     0,1
        STA     1,0,3
        NEXT
LESS1:  DSZ     0,3             ; 1-
        JMP     .+1
        NEXT
BELOW:  LDA     0,0,3           ; U<
        INC     3,3
        LDA     1,0,3
        SUBZ#   0,1,SZC
        SUB     1,1,SKP
        ADC     1,1
        STA     1,0,3
        NEXT
UNLESS: LDA     0,0,3           ; branch if the flag is true
        INC     3,3
        LDA     1,@IC
        MOV#    0,0,SZR
        STA     1,IC
        NEXT
AGAIN:  LDA     1,0,3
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
FIB:    JMP     @COLON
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
