; The real-time clock's four rates, and the Teletype's, measured in instructions.
; A turn of the loop in TIME is 1350 + 2550 + 1350 ns on the 1200.

; Checks that the turns in AC0 are within two of this many.
        .MACRO  ABOUT
        JSR     NEAR
        ^1
        HALT
%

        .LOC    40
FIVE:   5

        .LOC    400
START:  SUB     0,0
        JSR     TIME
        ABOUT   3174.           ; 60 Hz
        SUBZL   0,0
        JSR     TIME
        ABOUT   19047.          ; 10 Hz
        LDA     0,TWO
        JSR     TIME
        ABOUT   1904.           ; 100 Hz
        LDA     0,THREE
        JSR     TIME
        ABOUT   190.            ; 1000 Hz
        IORST
        JSR     TICKS
        ABOUT   3174.           ; a reset selects the mains

        SUB     0,0
        DOAS    0,TTO
        INC     0,0
        SKPDN   TTO
        JMP     .-2
        ABOUT   218.            ; 11 bits at 9600 baud
PASS:   HALT

TWO:    2
THREE:  3

; Sets the rate from AC0, and counts the turns from one tick to the next.
TIME:   DOA     0,RTC
TICKS:  NIOS    RTC
        SKPDN   RTC
        JMP     .-1
        NIOS    RTC
        SUB     0,0
        INC     0,0
        SKPDN   RTC
        JMP     .-2
        JMP     0,3

NEAR:   LDA     1,0,3
        SUB     0,1
        INC     1,1
        INC     1,1
        LDA     2,FIVE
        SUBZ#   2,1,SZC
        JMP     1,3
        JMP     2,3

        .END    START
