; THE FULL ROM: FLOATING-POINT ARITHMETIC
;
; This is school arithmetic, with digits of 16 bits.  None of it rounds.

SECOND = FLOAT_SIZE             ; from the first operand to the second

; Begins a primitive that takes two floats and leaves one.  AC2 and FSP point at
; the first operand, and AC1 is the second's exponent.  It skips, unless either
; is a NaN.
OPERANDS:
        STA     3,RETURN
        JSR     @.TWO_FLOATS
        LDA     1,.FLOAT_SIZE
        SUB     1,2
        STA     2,FSP
        STA     2,OPERAND
        LDA     3,.NAN
        LDA     0,FLOAT_EXPONENT,2
        LDA     1,SECOND+FLOAT_EXPONENT,2
        SUB#    3,0,SZR
        SUB#    3,1,SNR
        JMP     @RETURN
        ISZ     RETURN
        JMP     @RETURN

; Ends such a primitive with the first NaN for its answer, made a quiet one.
PASS_NAN:
        SUB#    3,0,SNR
        JMP     .+4
        LDA     0,.FLOAT_SIZE
        ADD     2,0
        JSR     @.COPY_FLOAT
        LDA     0,FLOAT_DIGITS,2
        ADDZL   0,0
        MOVOR   0,0
        MOVOR   0,0             ; sets the first two bits
        STA     0,FLOAT_DIGITS,2
        JMP     @.FLOAT_DONE

; AC0 <- -1, 0 or 1 as the first operand's size is below, at or above the second's.
COMPARE_SIZES:
        STA     3,RETURN
        LDA     0,FLOAT_EXPONENT,2
        LDA     1,SECOND+FLOAT_EXPONENT,2
        SUB     1,0
        MOVZL   0,0,SZR         ; carry <- whether the first is below
        JMP     SIZES_DIFFER
        MOV     2,3
        LDA     1,.FIVE
        STA     1,COUNT
COMPARE_DIGIT:
        LDA     0,FLOAT_DIGITS,3
        LDA     1,SECOND+FLOAT_DIGITS,3
        SUBO    1,0,SZR
        JMP     SIZES_DIFFER
        INC     3,3
        DSZ     COUNT
        JMP     COMPARE_DIGIT
        JMP     @RETURN
SIZES_DIFFER:
        MOV     0,0,SZC
        ADC     0,0,SKP
        SUBZL   0,0
        JMP     @RETURN

; ( -- n )  Takes two floats: -1, 0 or 1 as the first is less, equal or greater,
; or 2 if either is a NaN.
F_COMPARE:
        PUSH
        JSR     OPERANDS
        JMP     UNORDERED
        JSR     COMPARE_SIZES
        LDA     1,FLOAT_SIGN,2
        LDA     3,SECOND+FLOAT_SIGN,2
        SUB#    1,3,SNR
        JMP     BY_SIGN
        LDA     3,FLOAT_EXPONENT,2
        LDA     2,.ZERO
        MOV     0,0,SNR
        SUB#    2,3,SZR
        SUBZL   0,0             ; unless both are zero, only the signs count
BY_SIGN:
        MOV     1,1,SZR
        NEG     0,0
COMPARED:
        STA     0,SAVED_TOP
        JMP     @.DROP_FLOAT
UNORDERED:
        SUBZL   0,0
        INC     0,0
        JMP     COMPARED

; ---------------------------------------------------------------------- adding

LARGER  = SCRATCH
OPPOSED = SCRATCH+1             ; the signs differ

E_MINUS:
        JSR     OPERANDS
        JMP     PASS_NAN
        LDA     0,SECOND+FLOAT_SIGN,2
        COM     0,0
        STA     0,SECOND+FLOAT_SIGN,2
        JMP     .+3
E_PLUS: JSR     OPERANDS
        JMP     PASS_NAN
        JSR     COMPARE_SIZES
        LDA     1,FLOAT_SIGN,2
        LDA     3,SECOND+FLOAT_SIGN,2
        SUB     3,1
        STA     1,OPPOSED
        MOV     1,1,SZR
        MOV     0,0,SZR
        JMP     .+2
        JMP     CANCELLED
        LDA     3,.FLOAT_SIZE
        ADD     2,3
        MOVL#   0,0,SZC
        JMP     .+3
        STA     3,OPERAND       ; OPERAND is the smaller,
        MOV     2,3
        STA     3,LARGER
        LDA     1,FLOAT_EXPONENT,3
        JSR     @.DENORMALIZE   ; and is lined up with the larger
        LDA     1,OPPOSED
        MOV     1,1,SZR
        JSR     NEGATE_ROW
        MOV     2,0
        LDA     1,LARGER
        SUBZL   2,2
        JSR     ADD_ROW
        STA     0,ARGUMENT
        LDA     0,LARGER
        LDA     2,FSP
        STA     2,OPERAND
        SUB#    0,2,SZR
        JSR     @.COPY_FLOAT
        LDA     0,ARGUMENT
        LDA     1,OPPOSED
        MOV     1,1,SNR
        MOV     0,0,SNR
        JMP     @.NORMALIZE
        LDA     1,FLOAT_EXPONENT,2      ; the sum carried, into a new first bit
        INC     1,1
        JSR     @.DENORMALIZE
        LDA     0,FLOAT_DIGITS,2
        ADDOR   0,0
        STA     0,FLOAT_DIGITS,2
        JMP     @.NORMALIZE
CANCELLED:
        STA     0,FLOAT_SIGN,2
        LDA     0,FLOAT_EXPONENT,2
        LDA     1,.INFINITE
        SUB#    0,1,SZR
        JMP     @.MAKE_ZERO
        JMP     @.MAKE_NAN

; Negates the digits of the float at AC2.
NEGATE_ROW:
        MOVO    0,0
FIELD = FLOAT_SIZE
        .DO     5
FIELD = FIELD-1
        LDA     0,FIELD,2
        COM     0,0,SZC
        INCZ    0,0
        STA     0,FIELD,2
        .ENDC
        JMP     0,3

; Adds AC2 times the digits of the float at AC0 to those of the float at AC1.
; The digit that is carried out is in AC0.
ADD_ROW:
        STA     3,RETURN
        LDA     3,.FLOAT_SIZE
        ADD     3,0
        STA     0,ROW_FROM
        ADD     3,1
        STA     1,ROW_ONTO
        STA     1,ROW_TO
        LDA     1,.FIVE
        STA     1,COUNT
        SUB     0,0
ADD_DIGIT:
        LDA     1,@ROW_FROM
        MUL
        LDA     3,@ROW_ONTO
        ADDZ    3,1,SZC
        INC     0,0
        STA     1,@ROW_TO
        DSZ     COUNT
        JMP     ADD_DIGIT
        JMP     @RETURN

; Skips if any digit of the float at AC2 is not zero.
ANY_DIGITS:
        LDA     0,.FIVE
        NEG     0,0
TEST_DIGIT:
        LDA     1,FLOAT_DIGITS,2
        MOV     1,1,SZR
        JMP     1,3
        INC     2,2
        INC     0,0,SZR
        JMP     TEST_DIGIT
        JMP     0,3

; ---------------------------------------------------- multiplying and dividing
; Both work in RESULT.  They leave the answer in its first five digits, and in
; the other five something that is zero only if the answer is exact.

; Gives the first operand the answer's sign, and adds AC1 to its exponent.
COMBINE:
        LDA     0,FLOAT_EXPONENT,2
        ADD     0,1
        STA     1,FLOAT_EXPONENT,2
        MOVL#   0,0,SZC
        NEG     0,0
        MOV     1,1,SZR
        SUB     0,0
        LDA     1,.INFINITE
        SUB#    0,1,SNR
        JMP     @.MAKE_NAN      ; a zero has met an infinity
        LDA     0,FLOAT_SIGN,2
        LDA     1,SECOND+FLOAT_SIGN,2
        SUB     1,0,SZR
        ADC     0,0
        STA     0,FLOAT_SIGN,2
        SUB     0,0
FIELD = FLOAT_SIZE
        .DO     5
        STA     0,RESULT+FIELD
FIELD = FIELD+1
        .ENDC
        LDA     0,.FIVE
        STA     0,ROWS
        JMP     0,3

E_STAR: JSR     @.OPERANDS
        JMP     @.PASS_NAN
        JSR     COMBINE
        MOV     2,0
        LDA     2,RESULT_ADDRESS
        JSR     @.COPY_FLOAT
MULTIPLY_ROW:
        LDA     3,FSP
        LDA     1,ROWS
        ADD     1,3
        LDA     2,SECOND+FLOAT_DIGITS-1,3
        MOV     2,0,SNR
        JMP     ROW_ADDED
        LDA     0,RESULT_ADDRESS
        ADD     0,1
        LDA     0,FSP
        JSR     ADD_ROW
ROW_ADDED:
        LDA     3,ROWS
        STA     0,RESULT+FLOAT_DIGITS-1,3
        DSZ     ROWS
        JMP     MULTIPLY_ROW

TAKE_RESULT:
        LDA     0,RESULT_ADDRESS
        LDA     2,FSP
        JSR     @.COPY_FLOAT
        LDA     2,LOWER_HALF
        JSR     ANY_DIGITS
        JMP     @.NORMALIZE
        LDA     2,FSP
        LDA     0,FLOAT_DIGITS+4,2
        MOVR    0,0
        MOVOL   0,0             ; the sticky bit
        STA     0,FLOAT_DIGITS+4,2
        JMP     @.NORMALIZE

RESULT_ADDRESS:  RESULT
LOWER_HALF:      RESULT+5
NEGATED_ADDRESS: NEGATED

; Long division.  Each digit of the quotient is guessed from the first digits,
; and may be up to two too big.  It takes the place of the digit that it clears.
WINDOW = SCRATCH                ; a float whose exponent is that digit
GUESS  = SCRATCH+1

E_SLASH:
        JSR     @.OPERANDS
        JMP     @.PASS_NAN
        NEG     1,1
        JSR     COMBINE
        LDA     1,FLOAT_EXPONENT,2
        INC     1,1
        JSR     @.DENORMALIZE   ; now the dividend is below the divisor
        MOV     2,0
        LDA     2,RESULT_ADDRESS
        JSR     @.COPY_FLOAT
        INC     2,2
        STA     2,WINDOW
        LDA     0,FSP
        LDA     1,.FLOAT_SIZE
        ADD     1,0
        STA     0,OPERAND       ; the divisor
        LDA     2,NEGATED_ADDRESS
        JSR     @.COPY_FLOAT
        JSR     @.NEGATE_ROW
DIVIDE_ROW:
        LDA     3,OPERAND
        LDA     2,FLOAT_DIGITS,3
        LDA     3,WINDOW
        LDA     0,FLOAT_EXPONENT,3
        LDA     1,FLOAT_DIGITS,3
        DIV
        MOV     0,0,SZC
        ADC     1,1             ; it overflowed
        STA     1,GUESS
        MOV     1,2
        LDA     0,NEGATED_ADDRESS
        MOV     3,1
        JSR     @.ADD_ROW
        SUB     2,0
CHECK_GUESS:
        LDA     3,WINDOW
        LDA     1,FLOAT_EXPONENT,3
        ADD     0,1,SNR
        JMP     GUESSED
        STA     1,FLOAT_EXPONENT,3
        DSZ     GUESS           ; too big: add the divisor back
        JMP     .+1
        LDA     0,OPERAND
        MOV     3,1
        SUBZL   2,2
        JSR     @.ADD_ROW
        JMP     CHECK_GUESS
GUESSED:
        LDA     1,GUESS
        STA     1,FLOAT_EXPONENT,3
        ISZ     WINDOW
        DSZ     ROWS
        JMP     DIVIDE_ROW
        JMP     TAKE_RESULT

; ( u -- )  Short division, for the terms of a series.  It keeps no sticky bit.
E_U_SLASH:
        TAKE_ARGUMENT
        JSR     @.FINITE_FLOAT
        MOV     2,3
        LDA     2,ARGUMENT
        SUB     0,0
FIELD = FLOAT_DIGITS
        .DO     5
        LDA     1,FIELD,3
        DIV
        STA     1,FIELD,3
FIELD = FIELD+1
        .ENDC
        JMP     @.NORMALIZE
