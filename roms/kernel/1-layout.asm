; THE KERNEL, PART 1: WHERE EVERYTHING IS
;
; A Forth program is made of words, which pass numbers to each other on the data
; stack.  A second stack, the return stack, remembers who called whom.  The words
; themselves are kept in the dictionary.  This part finds room for all three, in
; core: the memory that, unlike the ROM, can be written.
;
; The machine file supplies STANDARD (1 for the Forth-2012 ROM, 2 with its
; optional word sets), and with its memory and options ROM_START, CORE_END and MULDIV.
;
; The Forth gives the accumulators these jobs:
;
;       AC0   the top of the data stack
;       AC1   free
;       AC2   the address of the second item of the data stack
;       AC3   W, the entry being run; free once it has been used

        .TITL   KERNEL

; ------------------------------------------------------------------ page zero
; Any instruction can reach addresses 0-377, so the variables live there.  Their
; addresses are the same in every ROM, and libraries depend on them.  Nothing
; here is assembled, only named: this is core, and part 6 fills it at start-up.

; Going through one of 20-27 with @ adds one to it first.  That is the whole
; reason why NEXT is two instructions long.
IC            = 20      ; the thread cell being run
FROM          = 21      ; two pointers that any primitive may use
TO            = 22

; Set at every start, warm or cold.
WILD_JUMP     = 40      ; location 0 leads here, and so does most running wild
WILD_VECTOR   = 41
DOES_VECTOR   = 42
FAULT_VECTOR  = 43
IDLE_VECTOR   = 44      ; where a primitive goes while its device is not ready

; Set at a cold start.
DP            = 45      ; the next free word of the dictionary: HERE
CEILING       = 46      ; the dictionary must end below this
LATEST        = 47      ; the newest entry that can be found
BASE          = 50
UNFINISHED    = 51      ; where the entry under construction begins, or 0

RP            = 52      ; the top item of the return stack
R0            = 53      ; RP, and
S0            = 54      ; AC2, when the running task's stacks are empty
TASK          = 55      ; the running task's parameter field; 0 for the terminal
HANDLER       = 56      ; the innermost CATCH
STATE         = 57      ; true while compiling
NEWEST        = 60      ; the newest entry, even if it is still hidden
LEAVES        = 61      ; the LEAVEs that wait for their LOOP
SOURCE_START  = 62      ; the text being interpreted,
SOURCE_LENGTH = 63
TO_IN         = 64      ; and how much of it has been
WORD_START    = 65      ; the last word taken from it
WORD_LENGTH   = 66
SOUGHT        = 71      ; 67 and 70 hold the name being looked up; see part 5

; Nothing in these outlives one primitive.
SAVED_SP      = 71
RETURN        = 72
COUNT         = 73
SCRATCH       = 74      ; two words

; ------------------------------------------------------------ the rest of core
;
;   | page | input | slack | data stack --> | slack | <-- return | dictionary -->
;   | zero | line  |       |                |       |      stack |
;
; The stacks are checked only after a word has run, so each has slack for a
; small overrun.  Nothing ever stores in a guard word: a debugger that sees it
; happen knows that a stack has run away.

INPUT_LINE    = 100

        .IFE    STANDARD
LINE_SIZE     = 132.
DATA_ROOM     = 112.
DICTIONARY    = 1000
        .ENDC
        .IFN    STANDARD
LINE_SIZE     = 256.
DATA_ROOM     = 640.
DICTIONARY    = 4000
        .ENDC
        .IFE    STANDARD-2      ; `full` has more variables, from 100 on
INPUT_LINE    = 300
DICTIONARY    = 4200
        .ENDC

UNDERFLOW_GUARD = INPUT_LINE+LINE_SIZE
DATA_STACK      = UNDERFLOW_GUARD+8.
OVERFLOW_GUARD  = DATA_STACK+DATA_ROOM+16.
RETURN_GUARD    = OVERFLOW_GUARD+1
RETURN_STACK    = DICTIONARY

; -------------------------------------------------------------- the data stack
;
; Most words work on the top item, so it stays in AC0 and costs no visit to memory.
; The rest grow upward in core.  A comment such as ( a b -- c ) is a word's effect
; on the stack: what it takes and what it leaves, with the top on the right.
;
;        AC2                     with 1 2 3 on the stack
;         v
;   | 1 | 2 |      AC0 = 3

        .MACRO  PUSH            ; frees AC0 for a new top item
        INC     2,2
        STA     0,0,2
%

        .MACRO  NIP             ; forgets the second item
        NEG     2,2             ; the Nova cannot subtract one,
        COM     2,2             ; but the complement of -x is x - 1
%

        .MACRO  POP             ; forgets the top item
        LDA     0,0,2
        NIP
%

        .MACRO  POP_AND         ; the same, and a skip on the carry, which is free
        LDA     0,0,2
        NEG     2,2
        COM     2,2,^1
%

        .MACRO  POP2            ; forgets the top two
        LDA     0,-1,2
        NEG     2,2
        INC     2,2
        COM     2,2
%

        .MACRO  FLAG            ; AC0 <- true if the carry is set, or else 0
        SUBCL   0,0
        .IFN    STANDARD
        NEG     0,0             ; Moore's true is 1; the standard's is -1
        .ENDC
%

; The causes of errors, numbered as in Forth-2012.
STACK_OVERFLOW   = -3
STACK_UNDERFLOW  = -4
BAD_ADDRESS      = -9.
DIVISION_BY_ZERO = -10.
OUT_OF_RANGE     = -11.
INTERRUPTED      = -28.
