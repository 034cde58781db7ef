; THE FULL ROM: THE FLOAT STACK, AND FLOATS IN MEMORY
;
; A float primitive begins by calling one of the next few routines.  They put
; AC0 and AC2 away, and aim AC2 and OPERAND at the top float.  It ends by going
; to FLOAT_DONE.

        .MACRO  TAKE_ARGUMENT
        STA     0,ARGUMENT
        POP
%

; Zero, infinity and NaN are left as they are, and the primitive ends here.
FINITE_FLOAT:
        STA     3,RETURN
        JSR     ONE_FLOAT
        LDA     0,FLOAT_EXPONENT,2
        MOVL#   0,0,SZC
        NEG     0,0
        LDA     1,.INFINITE
        SUBZ#   1,0,SZC
        JMP     FLOAT_DONE
        JMP     @RETURN

THREE_FLOATS:
        LDA     1,THIRD_FLOAT
        JMP     HAS_FLOATS
TWO_FLOATS:
        LDA     1,SECOND_FLOAT
        JMP     HAS_FLOATS
ONE_FLOAT:
        LDA     1,FIRST_FLOAT
HAS_FLOATS:
        STA     0,SAVED_TOP
        STA     2,SAVED_SP
        LDA     2,FSP
        STA     2,OPERAND
        SUBZ#   1,2,SZC
        JMP     0,3
        LDA     1,TOO_FEW_FLOATS
FLOAT_FAULT:
        LDA     0,SAVED_TOP
        LDA     2,SAVED_SP
        PUSH
        MOV     1,0
        JMP     @FAULT_VECTOR

NEW_FLOAT:
        STA     0,SAVED_TOP
        STA     2,SAVED_SP
GROW_FLOATS:
        LDA     2,FSP
        LDA     0,.FLOAT_SIZE
        ADD     0,2
        LDA     1,LAST_FLOAT
        SUBZ#   2,1,SZC
        JMP     .+3
        LDA     1,TOO_MANY_FLOATS
        JMP     FLOAT_FAULT
        STA     2,FSP
        STA     2,OPERAND
        JMP     0,3

FIRST_FLOAT:     FLOAT_STACK
SECOND_FLOAT:    FLOAT_STACK+FLOAT_SIZE
THIRD_FLOAT:     FLOAT_STACK+(2*FLOAT_SIZE)
LAST_FLOAT:      VARIABLES-FLOAT_SIZE
TOO_FEW_FLOATS:  FLOAT_UNDERFLOW
TOO_MANY_FLOATS: FLOAT_OVERFLOW

F_DROP: JSR     ONE_FLOAT
DROP_FLOAT:
        LDA     2,FSP
        LDA     1,.FLOAT_SIZE
        SUB     1,2
        STA     2,FSP
FLOAT_DONE:
        LDA     0,SAVED_TOP
        LDA     2,SAVED_SP
        NEXT

; ( -- addr )  Where the top float is.
FLOAT_ADDRESS:
        PUSH
        JSR     ONE_FLOAT
        STA     2,SAVED_TOP
        JMP     FLOAT_DONE

F_NEGATE:
        JSR     ONE_FLOAT
        LDA     0,FLOAT_SIGN,2
        COM     0,0
        STA     0,FLOAT_SIGN,2
        JMP     FLOAT_DONE

F_OVER: JSR     TWO_FLOATS
        LDA     1,.FLOAT_SIZE
        SUB     1,2,SKP
F_DUP:  JSR     ONE_FLOAT
        STA     2,ARGUMENT
        JSR     GROW_FLOATS
        JMP     COPY_ARGUMENT

; ( addr -- )  Pushes a float that is already unpacked.
E_FETCH:
        TAKE_ARGUMENT
        JSR     NEW_FLOAT
COPY_ARGUMENT:
        LDA     0,ARGUMENT
        JSR     COPY_FLOAT
        JMP     FLOAT_DONE

F_ROT:  JSR     THREE_FLOATS
        LDA     1,.FLOAT_SIZE
        SUB     1,2
        JSR     EXCHANGE
        JMP     .+2
F_SWAP: JSR     TWO_FLOATS
        JSR     EXCHANGE
        JMP     FLOAT_DONE

; Exchanges the float at AC2 with the one below, and moves AC2 to the one above.
EXCHANGE:
        LDA     1,.FLOAT_SIZE
        STA     1,COUNT
EXCHANGE_WORD:
        LDA     0,0,2
        LDA     1,-FLOAT_SIZE,2
        STA     1,0,2
        STA     0,-FLOAT_SIZE,2
        INC     2,2
        DSZ     COUNT
        JMP     EXCHANGE_WORD
        JMP     0,3

; Copies the float at AC0 to AC2.
COPY_FLOAT:
        STA     3,RETURN
        MOV     0,3
FIELD = 0
        .DO     FLOAT_SIZE
        LDA     0,FIELD,3
        STA     0,FIELD,2
FIELD = FIELD+1
        .ENDC
        JMP     @RETURN

; ( ud -- )
UD_TO_FLOAT:
        STA     0,ARGUMENT
        POP
        STA     0,SCRATCH
        POP
        JSR     @.NEW_FLOAT
        LDA     0,ARGUMENT
        STA     0,FLOAT_DIGITS,2
        LDA     0,SCRATCH
        STA     0,FLOAT_DIGITS+1,2
        LDA     0,.SIXTEEN
        MOVZL   0,0
        STA     0,FLOAT_EXPONENT,2
        SUB     0,0
        STA     0,FLOAT_SIGN,2
        STA     0,FLOAT_DIGITS+2,2
        STA     0,FLOAT_DIGITS+3,2
        STA     0,FLOAT_DIGITS+4,2
        JMP     @.NORMALIZE

; -------------------------------------------------------------------- binary64
;
;       | sign | 11 bits of exponent | 52 bits of fraction |
;
; An exponent of all zeros marks zero or a subnormal number, and one of all ones
; an infinity or a NaN.  The others have a first bit of 1, which is not stored.

;       | FLOAT_LIT | four words |
FLOAT_LIT:
        LDA     3,IC
        LDA     1,FOUR
        ADD     3,1
        STA     1,IC
DOFCON: INC     3,3
        STA     3,ARGUMENT
        JMP     UNPACK
DOFVALUE:
        JMP     DOFCON

F_FETCH:
        TAKE_ARGUMENT
UNPACK: JSR     @.NEW_FLOAT
        LDA     3,ARGUMENT
FIELD = 0
        .DO     4
        LDA     0,FIELD,3
        STA     0,FLOAT_DIGITS+FIELD,2
FIELD = FIELD+1
        .ENDC
        SUB     0,0
        STA     0,FLOAT_DIGITS+4,2
        LDA     1,ELEVEN
        JSR     @.SHIFT_LEFT
        LDA     1,FLOAT_DIGITS,2
        MOVZL   1,1
        MOVL    0,0             ; the sign and the exponent
        MOVZR   1,1
        STA     1,FLOAT_DIGITS,2        ; the fraction alone
        LDA     3,ALL_ONES
        ADCZ#   3,0,SZC
        ADC     1,1,SKP
        SUB     1,1
        STA     1,FLOAT_SIGN,2
        AND     3,0,SNR
        JMP     SUBNORMAL
        SUB#    3,0,SNR
        JMP     NOT_FINITE
        LDA     1,BIAS
        SUB     1,0
UNPACKED:
        STA     0,FLOAT_EXPONENT,2
        LDA     0,FLOAT_DIGITS,2
        ADDOR   0,0             ; sets the first bit
        STA     0,FLOAT_DIGITS,2
        JMP     @.FLOAT_DONE
SUBNORMAL:
        LDA     0,.LEAST
        STA     0,FLOAT_EXPONENT,2
        JMP     @.NORMALIZE
NOT_FINITE:
        JSR     @.ANY_DIGITS
        JMP     @.MAKE_INFINITE
        LDA     2,FSP
        LDA     0,.NAN
        JMP     UNPACKED

; The first bit, if it is still there, is added to an exponent that is one short.
F_STORE:
        TAKE_ARGUMENT
        JSR     @.ONE_FLOAT
        LDA     1,.LEAST
        JSR     @.DENORMALIZE
        LDA     1,.FIVE
        JSR     @.SHIFT_LEFT
        LDA     1,FLOAT_EXPONENT,2
        LDA     3,.LEAST
        SUB     3,1
        LDA     3,NEARLY_ALL_ONES
        SUBZ#   3,1,SZC
        MOV     3,1
        ADDZL   1,1
        ADDZL   1,1
        ADD     1,0
        LDA     1,FLOAT_SIGN,2
        MOV     1,1,SZR
        ADDOR   0,0
        LDA     3,ARGUMENT
        STA     0,0,3
FIELD = 0
        .DO     3
        LDA     0,FLOAT_DIGITS+FIELD,2
FIELD = FIELD+1
        STA     0,FIELD,3
        .ENDC
        JMP     @.DROP_FLOAT

FOUR:            4
ELEVEN:          11.
BIAS:            1022.
NEARLY_ALL_ONES: 2046.
ALL_ONES:        2047.
