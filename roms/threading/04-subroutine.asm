; SUBROUTINE THREADING: a thread is a list of JSRs
;
;       SQUARE: DSZ RP / STA 3,@RP / JSR @DUP / JSR @STAR / JSR @EXIT
;
; The processor runs the thread itself, and NEXT is a subroutine's return.  The
; Nova has no call stack: JSR leaves the way back in AC3, so a colon word must
; stack it, and a primitive that has another use for AC3 must first save it.
; Primitives are called, never copied in line: that would be compiling.

INLINE_CONSTANTS = 1

; JSR reaches 200 words back.  Beyond that, this many of the commonest words may
; have a vector in page zero, and the rest take two words.
VECTORS = 270

        PAGE_ZERO
IC:     0
        MAIN_MEMORY

        .MACRO  ENTER
        .IFN    AC3_BUSY
        STA     3,IC
        .ENDC
%

        .MACRO  NEXT
        .IFN    AC3_BUSY
        JMP     @IC
        .ENDC
        .IFE    AC3_BUSY
        JMP     0,3
        .ENDC
%

EXIT.IN:
EXIT:   LDA     3,@RP
        ISZ     RP
        JMP     0,3

LIT.IN:
LIT:    PUSH
        LDA     0,0,3
        JMP     1,3

ZERO_BRANCH.IN:
ZERO_BRANCH:
        NEGZ    0,0
        POP_AND SZC
        JMP     @0,3
        JMP     1,3

BRANCH: LDA     3,@IC           ; for the loops
        JMP     0,3

        .IFN    WORDS>VECTORS
        PAGE_ZERO
DISPATCH:                       ; calls the word whose address follows the JSR
        LDA     1,0,3
        STA     1,SCRATCH
        INC     3,3
        JMP     @SCRATCH
DISPATCH_END:
        MAIN_MEMORY
        .ENDC

        .MACRO  RUN
        STA     3,SCRATCH
        LDA     3,IC
        JMP     @SCRATCH
%

        .MACRO  LAY_TOKEN
^1.COMMON = ^2<VECTORS
^1.VECTOR = 0
%

        .MACRO  LAY_PRIMITIVE
^1      = ^2.IN
%

        .MACRO  LAY_COLON
^1:     DSZ     RP
        STA     3,@RP
%

        .MACRO  LAY_CALL
        .IFN    (^1<.)&(.-^1<=200)
        JSR     ^1
        .ENDC   LAID
        .IFE    ^1.COMMON
        JSR     DISPATCH
        ^1
        .ENDC   LAID
        .IFE    ^1.VECTOR
        PAGE_ZERO
^1.VECTOR = .
        ^1
        MAIN_MEMORY
        .ENDC
        JSR     @^1.VECTOR
[LAID]
%

        .MACRO  LAY_JUMP
        LAY_LITERAL ^1,^2
%

        .MACRO  LAY_BRANCH
        .IFN    ^3<100
        JMP     ^2
        .ENDC
        .IFN    ^3>=100
        JMP     @.+1
        ^2
        .ENDC
%
