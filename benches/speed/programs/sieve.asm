; Plain code in tight loops: count the primes below 8192, a thousand times.

        .LOC    50
FIRST:  10000                   ; the flag for the number n is at FIRST + n
LAST:   30000
SIZE:   8192.
ROUNDS: 1000.
COUNT:  0
PRIMES: 0
TWO:    2

        .LOC    400
START:  LDA     0,FIRST
        STA     0,20
        LDA     0,SIZE
        STA     0,COUNT
        SUB     0,0
        STA     0,PRIMES
CLEAR:  STA     0,@20
        DSZ     COUNT
        JMP     CLEAR

        LDA     0,TWO           ; AC0 is the number,
        LDA     2,FIRST
        ADD     0,2             ; and AC2 points to its flag
TRY:    LDA     3,0,2
        LDA     1,LAST
        MOV     3,3,SZR
        JMP     ONWARD
        ISZ     PRIMES
        MOV     2,3
STRIKE: STA     0,0,3
        ADD     0,3
        SUBZ#   1,3,SNC
        JMP     STRIKE
ONWARD: INC     0,0
        INC     2,2
        SUBZ#   1,2,SNC
        JMP     TRY

        DSZ     ROUNDS
        JMP     START
        LDA     1,PRIMES
        JMP     PRINT
