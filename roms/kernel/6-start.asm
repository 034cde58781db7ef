; THE KERNEL, PART 6: STARTING, AND STARTING AGAIN
;
; There is no way into a thread but NEXT, and no way out.  So the machine starts
; by loading W and doing NEXT's second half, and an error does the same.
;
;       START --> COLD --> BOOT --> QUIT: read a line, INTERPRET it, and again
;                                    ^
;       an error --> FAULT --> THROW: say what went wrong, and empty the stacks
;
; COLD and FAULT are below.  The others are threads: see ../nucleus/6-interpreter.fth.
; Core holds nothing at power-on, so a table here gives page zero its first values.

COLD:   IORST
        LDA     1,COLD_WORDS
        JSR     SET_UP
        LDA     3,BOOT_ENTRY
        JMP     @0,3

; The operator stopped a word that would not end.
WARM:   LDA     0,WARM_CAUSE
        JMP     RECOVER

; Empty core is JMP 0, which leads here.
WILD:   LDA     0,WILD_CAUSE

; Raises the error in AC0 without trusting the stacks or the vectors.
RECOVER:
        INTDS
        LDA     1,WARM_WORDS
        JSR     SET_UP

; Raises the error in AC0.
FAULT:  LDA     3,THROW_ENTRY
        JMP     @0,3

; ( flag cause -- )
QUERY_FAULT:
        LDA     1,0,2
        MOV     1,1,SZR
        JMP     FAULT
        POP2
        NEXT

; The text interpreter runs this after each word.
CHECK_STACK:
        LDA     1,S0
        MOV     2,3
        SUB     1,3             ; the depth
        LDA     1,DEEPEST
        ADCZ#   1,3,SZC
        JMP     BAD_DEPTH
        NEXT
BAD_DEPTH:
        LDA     2,S0
        LDA     0,STACK_CAUSE
        MOVL#   3,3,SNC
        INC     0,0             ; STACK_OVERFLOW
        JMP     FAULT

; ( ... x -- x )
EMPTY_DATA:
        LDA     2,DATA_BOTTOM
        STA     2,S0
        INC     2,2
        NEXT

; Forgets every caller, and whatever they were in the middle of.
EMPTY_RETURN:
        JSR     FORGET_CALLERS
        NEXT

; Copies AC1 words of the table below to page zero, and empties both stacks.
SET_UP: STA     1,COUNT
        LDA     1,TABLE_ADDRESS
        STA     1,FROM
        LDA     2,FIRST_VECTOR
        STA     2,0             ; as an instruction, JMP WILD_JUMP
COPY_WORD:
        LDA     1,@FROM
        STA     1,0,2
        INC     2,2
        DSZ     COUNT
        JMP     COPY_WORD
        LDA     2,DATA_BOTTOM
        STA     2,S0
FORGET_CALLERS:
        LDA     1,RETURN_BOTTOM
        STA     1,R0
        STA     1,RP
        SUB     1,1
        STA     1,TASK
        STA     1,HANDLER
        STA     1,STATE
        JMP     0,3

TABLE:  JMP     @WILD_VECTOR
        WILD
        DODOES
        FAULT
        RETRY
        DICTIONARY              ; DP
        CORE_END                ; CEILING
LAST_ENTRY:
        0                       ; LATEST
        10.                     ; BASE
        0                       ; UNFINISHED

; The cross-compiler fills in these two, and LAST_ENTRY.
BOOT_ENTRY:     0
THROW_ENTRY:    0

TABLE_ADDRESS:  TABLE-1
FIRST_VECTOR:   WILD_JUMP
WARM_WORDS:     DP-WILD_JUMP
COLD_WORDS:     RP-WILD_JUMP
DATA_BOTTOM:    DATA_STACK
RETURN_BOTTOM:  RETURN_STACK
DEEPEST:        DATA_ROOM
STACK_CAUSE:    STACK_UNDERFLOW
WILD_CAUSE:     BAD_ADDRESS
WARM_CAUSE:     INTERRUPTED
