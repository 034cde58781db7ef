; THE FULL ROM: WHERE EVERYTHING IS
;
; This ROM is the standard one, and then the optional word sets of Forth-2012.
; Where it needs an older word to do more, its Forth says EXTEND.
;
;   | dictionary -->   <-- heap | floats -->   | the standard ROM's
;                      ^ CEILING         ^ FSP   variables and buffers
;
; The locals stack and the block buffers are taken from the heap, if they are used.

        .IFE    MULDIV
        THIS_ROM_NEEDS_MULTIPLY_DIVIDE
        .ENDC

FLOAT_ROOM    = 64.             ; floats, for the program
FLOAT_SLACK   = 8.              ; and for a function's own use
LOCALS_ROOM   = 1200.           ; words
MOST_LOCALS   = 16.             ; in one declaration, however long their names
ORDER_ROOM    = 16.

FLOAT_STACK   = VARIABLES-(FLOAT_ROOM+FLOAT_SLACK*FLOAT_SIZE)
HEAP_END      = FLOAT_STACK-1   ; holds 0, which ends the chain of blocks

; More causes of errors.  Those below -255 are this system's own.
FLOAT_OUT_OF_RANGE = -43.
FLOAT_OVERFLOW     = -44.
FLOAT_UNDERFLOW    = -45.
ORDER_OVERFLOW     = -49.
ORDER_UNDERFLOW    = -50.
CANNOT_ALLOCATE    = -59.
CANNOT_FREE        = -60.
CANNOT_RESIZE      = -61.
LOCALS_OVERFLOW    = -256.
TOO_MANY_LISTS     = -257.

; --------------------------------------------------------------------- a float
; In memory a float is IEEE binary64, in four words with the sign first.  On its
; stack it is unpacked, and has room for 80 bits:
;
;       | sign, 0 or -1 | exponent | five digits of 16 bits |
;
; Its size is 0.digits times 2 to the exponent, and the first bit is always 1.
; Zero and infinity are only very small and very big, so most of the arithmetic
; needs no test for them.
FLOAT_SIGN        = 0
FLOAT_EXPONENT    = 1
FLOAT_DIGITS      = 2
FLOAT_SIZE        = 7
ZERO_EXPONENT     = -8192.
INFINITE_EXPONENT = 8192.
NAN_EXPONENT      = 12000.
NO_FLOATS         = FLOAT_STACK-FLOAT_SIZE      ; FSP when the stack is empty

; ------------------------------------------------------------------- page zero

; Going through one of 30-37 with @ first subtracts one from it.
ROW_FROM      = 30
ROW_ONTO      = 31
ROW_TO        = 32

FULL_VARIABLES = 100
FREE_WORD      = FULL_VARIABLES

        .MACRO  RESERVE         ; name, words
^1            = FREE_WORD
FREE_WORD     = FREE_WORD+(^2)
%

; Nothing in these outlives one primitive.
        RESERVE RESULT,FLOAT_SIZE+5     ; a float with twice the digits
        RESERVE NEGATED,FLOAT_SIZE      ; minus the divisor
        RESERVE SAVED_TOP,1             ; AC0
        RESERVE ARGUMENT,1              ; an item taken from the data stack
        RESERVE OPERAND,1               ; the float that a shift works on
        RESERVE OUTER_RETURN,1
        RESERVE BITS_LEFT,1
        RESERVE ROWS,1

        RESERVE FSP,1           ; the top float
        RESERVE LSP,1           ; the newest local, on a stack that grows down
        RESERVE LOCALS_STACK,1  ; LSP when that is empty, or 0 before it is needed
        RESERVE PRECISION,1
        RESERVE KEPT_DIGITS,1   ; of the float being printed: how many digits it has,
        RESERVE POINT,1         ; where its point goes,
        RESERVE NEGATIVE,1      ; and its sign

; MARKER saves these four together.
        RESERVE CURRENT,1       ; the word list that new entries join
        RESERVE NEWEST_LIST,1
        RESERVE ORDER_DEPTH,1
        RESERVE ORDER,ORDER_ROOM        ; the first to be searched comes first

        RESERVE LOCALS,1        ; the declaration of the newest local in scope
        RESERVE LOOP_LOCALS,1   ; LOCALS as the innermost loop began
        RESERVE QUOTATION,1     ; the code field of the open quotation, or 0
        RESERVE NEXT_NAME,2     ; the name that NEXTNAME gave: length, and address or 0
        RESERVE TEXT_INDEX,1    ; of the innermost [DO]
        RESERVE TEXT_RESUME,1   ; >IN after its [LOOP]; -1 before that, and 0 outside
        RESERVE DPL,1
        RESERVE SPAN,1
        RESERVE WARNINGS,1
        RESERVE HEAP_BUFFERS,1  ; the block buffers, or 0
        RESERVE NAME_BUFFER,1   ; NAME>STRING's, or 0
        RESERVE EARLY_KEY,1     ; a key that EKEY read after a lone ESC, or 0
        RESERVE MILLISECONDS,2  ; the high half first
        RESERVE TICK_AC0,1
        RESERVE TICK_PC,1

; An instruction reaches only 200 words either way.  So what all of the floating
; point needs is copied from this table to the rest of page zero at start-up.
SHARED_COPY   = FREE_WORD

        .MACRO  SHARE           ; name, value
^1            = SHARED_COPY+.-SHARED_TABLE
        ^2
%

SHARED_TABLE:
        SHARE   .ONE_FLOAT,ONE_FLOAT
        SHARE   .TWO_FLOATS,TWO_FLOATS
        SHARE   .FINITE_FLOAT,FINITE_FLOAT
        SHARE   .OPERANDS,OPERANDS
        SHARE   .NEW_FLOAT,NEW_FLOAT
        SHARE   .COPY_FLOAT,COPY_FLOAT
        SHARE   .FLOAT_DONE,FLOAT_DONE
        SHARE   .DROP_FLOAT,DROP_FLOAT
        SHARE   .SHIFT_LEFT,SHIFT_LEFT
        SHARE   .WORD_LEFT,WORD_LEFT
        SHARE   .DENORMALIZE,DENORMALIZE
        SHARE   .NORMALIZE,NORMALIZE
        SHARE   .MAKE_ZERO,MAKE_ZERO
        SHARE   .MAKE_INFINITE,MAKE_INFINITE
        SHARE   .MAKE_NAN,MAKE_NAN
        SHARE   .PASS_NAN,PASS_NAN
        SHARE   .ANY_DIGITS,ANY_DIGITS
        SHARE   .ADD_ROW,ADD_ROW
        SHARE   .NEGATE_ROW,NEGATE_ROW
        SHARE   .FLOAT_SIZE,FLOAT_SIZE
        SHARE   .ZERO,ZERO_EXPONENT
        SHARE   .INFINITE,INFINITE_EXPONENT
        SHARE   .NAN,NAN_EXPONENT
        SHARE   .LEAST,-1021.   ; the exponent of binary64's smallest normal number
        SHARE   .FIVE,5
        SHARE   .FIFTEEN,15.
        SHARE   .SIXTEEN,16.
SHARED_SIZE   = .-SHARED_TABLE

        .IFG    SHARED_COPY+SHARED_SIZE-INPUT_LINE
        PAGE_ZERO_IS_FULL_OR_STANDARD_IS_NOT_2
        .ENDC
