; THE FULL ROM: SHIFTING AND ROUNDING A FLOAT
;
; The arithmetic keeps 80 bits, and sets the last if any were lost beyond it.
; That sticky bit is all that NARROW needs to round the result correctly to the
; 53 bits of binary64.

; Shifts OPERAND's digits left by AC1 bits, up to 15, by multiplying.  Those that
; come out are in AC0.  Leaves OPERAND in AC2.
SHIFT_LEFT:
        STA     3,RETURN
        LDA     3,POWERS_ADDRESS
        ADD     1,3
        LDA     2,0,3
        LDA     3,OPERAND
        SUB     0,0
FIELD = FLOAT_SIZE
        .DO     5
FIELD = FIELD-1
        LDA     1,FIELD,3
        MUL
        STA     1,FIELD,3
        .ENDC
        MOV     3,2
        JMP     @RETURN

POWERS_ADDRESS:
        .+1
POWER_OF_TWO = 1
        .DO     16.
        POWER_OF_TWO
POWER_OF_TWO = POWER_OF_TWO*2
        .ENDC

; Shifts the digits at AC2 left by a whole one, which comes out in AC0.
WORD_LEFT:
        LDA     0,FLOAT_DIGITS,2
FIELD = FLOAT_DIGITS
        .DO     4
        LDA     1,FIELD+1,2
        STA     1,FIELD,2
FIELD = FIELD+1
        .ENDC
        SUB     1,1
        STA     1,FIELD,2
        JMP     0,3

; Shifts OPERAND right until its exponent is at least AC1.  Leaves OPERAND in AC2.
; A shift right is a shift left by the rest of a digit, and whole digits right.
DENORMALIZE:
        LDA     2,OPERAND
        LDA     0,FLOAT_EXPONENT,2
        SUB     0,1
        NEGL#   1,1,SNC
        JMP     0,3
        STA     3,OUTER_RETURN
        LDA     3,.ZERO
        SUB     0,3
        ADD     1,0
        STA     0,FLOAT_EXPONENT,2
        MOV     3,3,SZR
        JMP     .+3
        STA     3,FLOAT_DIGITS,2        ; zero leaves no sticky bit
        JMP     @OUTER_RETURN
        LDA     0,LONGEST_SHIFT
        SUBZ#   0,1,SZC
        MOV     0,1
        STA     1,BITS_LEFT
        NEG     1,1
        LDA     0,.FIFTEEN
        AND     0,1
        JSR     SHIFT_LEFT
WORD_RIGHT:
        LDA     1,FLOAT_DIGITS+3,2
        LDA     3,FLOAT_DIGITS+4,2
        MOVR    1,1
        MOV     3,3,SZR
        MOVO    1,1             ; the sticky bit
        MOVL    1,1
        STA     1,FLOAT_DIGITS+4,2
FIELD = FLOAT_DIGITS+3
        .DO     3
        LDA     1,FIELD-1,2
        STA     1,FIELD,2
FIELD = FIELD-1
        .ENDC
        STA     0,FLOAT_DIGITS,2
        LDA     1,BITS_LEFT
        LDA     0,.SIXTEEN
        SUB     0,1
        STA     1,BITS_LEFT
        SUB     0,0
        NEGL#   1,1,SZC
        JMP     WORD_RIGHT
        JMP     @OUTER_RETURN
LONGEST_SHIFT:
        96.

; ( n -- )  Multiplies the top float by 2 to the n.
F_SCALE:
        TAKE_ARGUMENT
        JSR     @.FINITE_FLOAT
        LDA     0,FLOAT_EXPONENT,2
        LDA     1,ARGUMENT
        ADD     1,0
        STA     0,FLOAT_EXPONENT,2

; Ends a primitive by shifting the top float left until its first bit is 1.  Far
; outside binary64's range it becomes zero or infinity.
NORMALIZE:
        LDA     2,FSP
        STA     2,OPERAND
        LDA     0,.FIVE
        STA     0,COUNT
FIRST_DIGIT:
        LDA     0,FLOAT_DIGITS,2
        ADC     1,1
        MOV     0,0,SZR
        JMP     COUNT_ZEROS
        JSR     @.WORD_LEFT
        LDA     0,FLOAT_EXPONENT,2
        LDA     1,.SIXTEEN
        SUB     1,0
        STA     0,FLOAT_EXPONENT,2
        DSZ     COUNT
        JMP     FIRST_DIGIT
        JMP     MAKE_ZERO
COUNT_ZEROS:
        INC     1,1
        MOVZL   0,0,SNC
        JMP     COUNT_ZEROS
        LDA     0,FLOAT_EXPONENT,2
        SUB     1,0
        STA     0,FLOAT_EXPONENT,2
        MOV     1,1,SZR
        JSR     @.SHIFT_LEFT
        LDA     0,FLOAT_EXPONENT,2
        LDA     1,WIDEST_EXPONENT
        ADD     1,0
        ADD     1,1
        SUBZ#   1,0,SNC
        JMP     @.FLOAT_DONE
        MOVL#   0,0,SNC
        JMP     MAKE_INFINITE

; Each of these ends a primitive.  The first two keep the top float's sign.
MAKE_ZERO:
        LDA     1,.ZERO
        JMP     .+2
MAKE_INFINITE:
        LDA     1,.INFINITE
        LDA     2,FSP
        SUBZR   0,0
        JMP     MAKE_SPECIAL
MAKE_NAN:
        LDA     2,FSP
        SUB     0,0
        STA     0,FLOAT_SIGN,2
        LDA     0,QUIET_NAN
        LDA     1,.NAN
MAKE_SPECIAL:
        STA     1,FLOAT_EXPONENT,2
        STA     0,FLOAT_DIGITS,2
        SUB     0,0
FIELD = FLOAT_DIGITS
        .DO     4
FIELD = FIELD+1
        STA     0,FIELD,2
        .ENDC
        JMP     @.FLOAT_DONE

WIDEST_EXPONENT: 4000.
QUIET_NAN:       140000

; Rounds the top float to binary64.
NARROW: LDA     1,.LEAST
        STA     1,ARGUMENT
        JMP     ROUND

; ( n -- )  Rounds to the nearest float of 53 bits whose exponent is at least n,
; and from halfway to the even one.
ROUND_AT:
        TAKE_ARGUMENT
ROUND:  JSR     @.FINITE_FLOAT
        LDA     1,ARGUMENT
        JSR     @.DENORMALIZE
        LDA     0,FLOAT_DIGITS+3,2
        LDA     3,FLOAT_DIGITS+4,2
        LDA     1,LAST_KEPT_BIT
        ANDZ    0,1,SNR
        MOV     3,3,SZR
        MOVO    1,1             ; it is odd, or a half would be more than a half
        LDA     1,UNDER_A_HALF
        MOV     1,1,SZC
        INC     1,1
        ADDZ    1,0
        LDA     1,KEPT_BITS
        AND     1,0
        STA     0,FLOAT_DIGITS+3,2
        SUBC    0,0             ; zero, and the carry is kept
        STA     0,FLOAT_DIGITS+4,2
        MOV     0,0,SZC
        ISZ     FLOAT_DIGITS+2,2
        JMP     ROUNDED
        ISZ     FLOAT_DIGITS+1,2
        JMP     ROUNDED
        ISZ     FLOAT_DIGITS,2
        JMP     ROUNDED
        SUBZR   0,0             ; it was all ones
        STA     0,FLOAT_DIGITS,2
        ISZ     FLOAT_EXPONENT,2
        JMP     ROUNDED
ROUNDED:
        LDA     0,FLOAT_EXPONENT,2
        LDA     1,GREATEST_EXPONENT
        SUBL#   0,1,SZC
        JMP     MAKE_INFINITE
        LDA     0,FLOAT_DIGITS,2
        MOVL#   0,0,SNC
        JMP     @.NORMALIZE
        JMP     @.FLOAT_DONE

LAST_KEPT_BIT:     4000
UNDER_A_HALF:      1777
KEPT_BITS:         174000
GREATEST_EXPONENT: 1024.

; ( -- u )  Takes the whole part off the top float, and gives its last 16 bits.
WHOLE_PART:
        PUSH
        SUB     0,0
        JSR     @.FINITE_FLOAT
        LDA     1,FLOAT_EXPONENT,2
        NEGL#   1,1,SNC
        JMP     @.FLOAT_DONE
        STA     1,BITS_LEFT
        SUB     0,0
        STA     0,FLOAT_EXPONENT,2
        LDA     0,.FIFTEEN
        AND     0,1
        JSR     @.SHIFT_LEFT
WHOLE_DIGIT:
        STA     0,SAVED_TOP
        LDA     1,BITS_LEFT
        LDA     0,.SIXTEEN
        SUBZ    0,1,SNC
        JMP     @.NORMALIZE
        STA     1,BITS_LEFT
        JSR     @.WORD_LEFT
        JMP     WHOLE_DIGIT
