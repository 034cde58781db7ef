; A BASIC interpreter in the style of the early 1970s, on top of float.asm. It reads packed bytes,
; searches for each variable and line, evaluates by operator precedence, and takes clock interrupts.
;
; In its program a statement and a function are one letter each, and a small letter is a constant.

        .MACRO  LINE
        ^1.
        .TXT    ^2
%
        .LOC    3000
PROGRAM:
        LINE    10,'FJ=a:b'                     ; FOR J = 1 TO 80
        LINE    15,'LS=c'                       ; LET S = 0
        LINE    20,'FI=a:d'                     ; FOR I = 1 TO 100
        LINE    25,'LX=I/e+J/f'                 ; LET X = I/7 + J/3
        LINE    30,'LY=$(X)*g-X/(X+h)'          ; LET Y = SQR(X)*1.5 - X/(X + 2.25)
        LINE    35,'IY:i:45'                    ; IF Y < 6.2 THEN 45
        LINE    40,'G80'                        ; GOSUB 80
        LINE    45,'LZ=(X-Y)*(X+Y)/(X*X+a)'     ; LET Z = (X - Y)*(X + Y)/(X*X + 1)
        LINE    50,'LS=S+Y*Z-f'                 ; LET S = S + Y*Z - 3
        LINE    55,'NI'                         ; NEXT I
        LINE    60,'LT=T+S/e'                   ; LET T = T + S/7
        LINE    65,'NJ'                         ; NEXT J
        LINE    70,'PT'                         ; PRINT INT(T)
        LINE    80,'LY=Y*&(I/d)+a'              ; LET Y = Y*COS(I/100) + 1
        LINE    85,'R'                          ; RETURN
CONSTANTS:
        1.0
        80.0
        0.0
        100.0
        7.0
        3.0
        1.5
        2.25
        6.2

; The variables: a name, then a value.
SYMBOLS:
        .BLK    26.*3
VALUES: .BLK    40
OPERATORS:
        .BLK    40
FRAMES: .BLK    40

        .LOC    1
        CLOCK
SEARCH = 22
        .LOC    40
BYTEP:  0                       ; a byte pointer into the program
CHAR:   0
VALUEP: VALUES
OPERP:  OPERATORS
FRAMEP: FRAMES                  ; FOR and GOSUB
TARGET: 0
ESCAPE: 0                       ; a keyboard handler would set it
TICKS:  0
.GET:   GET
.RANGE: RANGE
.SELECT:
        SELECT
.EVAL:  EVAL
.FIND:  FIND
.PUSH:  PUSH
.POP:   POP

        .LOC    2000
START:  SUBZL   0,0
        DOAS    0,RTC           ; 10 Hz
        INTEN
        LDA     2,=PROGRAM
ENTER:  INCZL   2,2             ; the line at AC2
        STA     2,BYTEP
        LDA     0,ESCAPE
        MOV     0,0,SZR
        HALT
        JSR     @.GET
        JSR     @.SELECT
        "L
        LET
        "N
        NEXT
        "I
        IF
        "F
        FOR
        "G
        GOSUB
        "R
        RETURN
        "P
        RESULT
        0
        HALT
ONWARD: LDA     2,BYTEP
        INCZR   2,2
        JMP     ENTER

LET:    JSR     ASSIGN
        JMP     ONWARD

ASSIGN: STA     3,SRET
        JSR     @.GET
        JSR     @.FIND
        STA     2,TARGET
        JSR     @.GET
        JSR     @.EVAL
        JSR     @=PACK
        LDA     2,TARGET
        STA     0,0,2
        STA     1,1,2
        JMP     @SRET
SRET:   0

FOR:    JSR     ASSIGN
        JSR     @.EVAL
        JSR     @=PACK
        LDA     2,FRAMEP        ; the limit, and the end of this line
        STA     0,0,2
        STA     1,1,2
        ISZ     FRAMEP
        ISZ     FRAMEP
        JSR     MARK
        JMP     ONWARD

MARK:   LDA     0,BYTEP
        STA     0,@FRAMEP
        ISZ     FRAMEP
        JMP     0,3

NEXT:   JSR     @.GET
        JSR     @.FIND
        STA     2,TARGET
        JSR     @.GET
        LDA     0,@TARGET
        LDA     2,TARGET
        LDA     1,1,2
        JSR     @=UNPACK
        FA
        JSR     @=FENTER
        F.ADD+COS0
        F.EXIT
        JSR     @=PACK
        LDA     2,TARGET
        STA     0,0,2
        STA     1,1,2
        LDA     2,FRAMEP
        LDA     0,-3,2
        LDA     1,-2,2
        JSR     @=UNPACK
        FB
        JSR     @=EXCHANGE
        JSR     @=FSUB
        LDA     2,FRAMEP
        LDA     0,FA+SG
        MOV     0,0,SZR
        JMP     NEXT1
        LDA     0,-1,2
        STA     0,BYTEP
        JMP     ONWARD
NEXT1:  LDA     0,=3
        SUB     0,2
        STA     2,FRAMEP
        JMP     ONWARD

IF:     JSR     @.EVAL
        JSR     @=PACK
        JSR     @.PUSH
        JSR     @.EVAL
        JSR     @.POP
        FB
        JSR     @=EXCHANGE
        JSR     @=FSUB
        JSR     @=NUMBER
        LDA     0,FA+SG
        MOV     0,0,SNR
        JMP     ONWARD
        JMP     @=GOTO

GOSUB:  JSR     @=NUMBER
        JSR     MARK
        JMP     @=GOTO

RETURN: DSZ     FRAMEP
        LDA     0,@FRAMEP
        STA     0,BYTEP
        JMP     @=ONWARD

RESULT: JSR     @.EVAL
        INTDS
        JSR     @=FIX
        JMP     @=PRINT

; Goes to the line whose number is in TARGET. A line ends at a word with nothing in its left byte.
GOTO:   LDA     2,=PROGRAM-1
        STA     2,SEARCH
        LDA     1,TARGET
        LDA     3,=177400
GOTO1:  LDA     0,@SEARCH
        LDA     2,SEARCH
        SUB#    0,1,SNR
        JMP     @=ENTER
GOTO2:  LDA     0,@SEARCH
        AND#    0,3,SZR
        JMP     GOTO2
        JMP     GOTO1

; Reads a line number into TARGET.
NUMBER: STA     3,NRET
        SUB     1,1
NUMB1:  STA     1,TARGET
        JSR     @.GET
        JSR     @.RANGE
        "0
        "9
        JMP     @NRET
        LDA     2,TARGET
        MOVZL   2,0
        MOVZL   0,0
        ADDZL   2,0
        ADD     0,1
        JMP     NUMB1
NRET:   0

; The next character, in AC0 and CHAR.
GET:    LDA     2,BYTEP
        ISZ     BYTEP
        MOVZR   2,2
        LDA     0,0,2
        MOV     0,0,SZC
        MOVS    0,0
        LDA     1,=177
        AND     1,0
        STA     0,CHAR
        JMP     0,3

; Skips if AC0 is between the two words after the call, leaving its distance from the first in AC1.
RANGE:  LDA     1,0,3
        LDA     2,1,3
        ADCZ#   0,1,SNC
        ADCZ#   2,0,SZC
        JMP     2,3
        NEG     1,1
        ADD     0,1
        JMP     3,3

; Looks for AC0 among the pairs after the call, and jumps to its partner. Zero ends them.
SELECT: LDA     1,0,3
        MOV     1,1,SNR
        JMP     1,3
        SUB     0,1,SNR
        JMP     @1,3
        INC     3,3
        INC     3,3
        JMP     SELECT

; Points AC2 to the value of the variable named in AC0, which is made if it is new.
FIND:   LDA     2,=SYMBOLS
FIND1:  LDA     1,0,2
        INC     2,2
        SUB#    0,1,SNR
        JMP     0,3
        INC     2,2
        INC     2,2
        MOV     1,1,SZR
        JMP     FIND1
        STA     0,-3,2
        JMP     FIND

PUSH:   LDA     2,VALUEP
        STA     0,0,2
        STA     1,1,2
        ISZ     VALUEP
        ISZ     VALUEP
        JMP     0,3

; Unpacks the top value into the block that follows the call.
POP:    DSZ     VALUEP
        LDA     1,@VALUEP
        DSZ     VALUEP
        LDA     0,@VALUEP
        JMP     @=UNPACK

; Evaluates an expression into FA. An operator is stacked as its precedence and its routine.
EVAL:   MOV     3,1
        SUB     0,0
STACK:  ISZ     OPERP
        STA     1,@OPERP
        ISZ     OPERP
        STA     0,@OPERP
OPERAND:
        JSR     @.GET
        JSR     @.RANGE
        "A
        "Z
        JMP     OPER1
        JSR     @.FIND
        JMP     OPER2
OPER1:  JSR     @.RANGE
        "a
        "z
        JMP     OPER3
        LDA     2,=CONSTANTS
        ADD     1,2
        ADD     1,2
OPER2:  LDA     0,0,2
        LDA     1,1,2
        JMP     INFIX
OPER3:  JSR     @.SELECT
        "$
        DOSQR
        "&
        DOCOS
        0
        JSR     EVAL            ; a bracket
        JMP     OPER4
DOSQR:  JSR     @.GET
        JSR     EVAL
        JSR     @=SQR
        JMP     OPER4
DOCOS:  JSR     @.GET
        JSR     EVAL
        JSR     @=COS
OPER4:  JSR     @=PACK
INFIX:  JSR     @.PUSH
        JSR     @.GET
        LDA     2,=TABLE-1
        STA     2,SEARCH
INFIX1: LDA     1,@SEARCH
        LDA     2,@SEARCH
        LDA     3,@SEARCH
        MOV#    1,1,SZR
        SUB#    0,1,SNR
        JMP     INFIX2
        JMP     INFIX1
INFIX2: STA     2,RANK
        STA     3,ROUTINE
REDUCE: LDA     0,RANK
        LDA     1,@OPERP
        SUBZ#   0,1,SZC
        JMP     APPLY
        LDA     1,ROUTINE
        JMP     STACK
APPLY:  DSZ     OPERP
        LDA     0,@OPERP
        DSZ     OPERP
        STA     0,ACTION
        MOV     1,1,SZR
        JMP     APPLY1
        JSR     @.POP
        FA
        JMP     @ACTION         ; EVAL's return
APPLY1: JSR     @.POP
        FB
        JSR     @.POP
        FA
        JSR     @ACTION
        JSR     @=PACK
        JSR     @.PUSH
        JMP     REDUCE
RANK:   0
ROUTINE:
        0
ACTION: 0

        .MACRO  OPERATOR
        ^1
        ^2
        ^3
%
TABLE:  OPERATOR 53,1,FADD      ; + - * /
        OPERATOR 55,1,FSUB
        OPERATOR 52,2,FMUL
        OPERATOR 57,2,FDIV
        OPERATOR 0,0,0

CLOCK:  NIOS    RTC
        ISZ     TICKS
        JMP     .+1
        INTEN
        JMP     @0
