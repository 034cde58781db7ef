; Code that modifies itself: it sums the numbers 1 to 100 by counting up the address in an LDA,
; 300,000 times.

        .LOC    50
OUTER:  10.
INNER:  0
TIMES:  30000.
COUNT:  0
LENGTH: 100.
FRESH:  LDA     0,TABLE

        .LOC    100
TABLE:  .DO     100.
        .-TABLE+1
        .ENDC

        .LOC    400
START:  SUB     1,1
ROUND:  LDA     0,TIMES
        STA     0,INNER
AGAIN:  LDA     0,FRESH
        STA     0,FETCH
        LDA     0,LENGTH
        STA     0,COUNT
FETCH:  0
        ADD     0,1
        ISZ     FETCH
        DSZ     COUNT
        JMP     FETCH
        DSZ     INNER
        JMP     AGAIN
        DSZ     OUTER
        JMP     ROUND
        JMP     PRINT
