; Every tape ends here: print AC1 as six octal digits, and halt.
PRINT:  SUB     0,0
        MOVZL   1,1             ; the first digit has one bit
        MOVL    0,0
        LDA     2,SIX
        STA     2,DIGITS
DIGIT:  LDA     2,ZERO
        ADD     2,0
        DOAS    0,TTO
        SKPDN   TTO
        JMP     .-1
        SUB     0,0
        .DO     3
        MOVZL   1,1
        MOVL    0,0
        .ENDC
        DSZ     DIGITS
        JMP     DIGIT
        HALT
SIX:    6
DIGITS: 0
ZERO:   "0
