; THE FULL ROM: PRIMITIVES FOR WORD LISTS, LOCALS, THE HEAP AND THE CLOCK

R_DROP: ISZ     RP
        NEXT

THIRD_INDEX:                    ; K
        PUSH
        LDA     3,RP
        LDA     0,4,3
        NEXT

; ------------------------------------------------------------------ word lists

FORTH_LIST     = 1
ROOT_LIST      = 2
ASSEMBLER_LIST = 3
EDITOR_LIST    = 4

; ( addr n entry -- entry | 0 )  Goes on with LOOKUP's last search, past an entry
; that it found.
NAMESAKE:
        MOV     0,3
        POP
        STA     0,SCRATCH+1
        POP
        STA     0,SCRATCH
        STA     2,SAVED_SP
        LDA     0,SOUGHT+NAME
        JMP     @.+1
        OLDER

; ---------------------------------------------------------------------- locals
; A local's declaration is inline data in the thread:
;
;       | DECLARE | link | size | total | 1 | N |
;
; The link leads to the local declared before it.  The size is the room that it
; takes on the locals stack, and the total is that of the word's locals so far.
; On that stack, a local is the address of its declaration and then its value.
LOCAL_SIZE  = 1
LOCAL_TOTAL = 2
LOCAL_NAME  = 3

; ( -- addr )  Makes room for a local, and gives the address of its value.
DECLARE:
        PUSH
        ISZ     IC
        LDA     3,IC
        LDA     1,LOCAL_NAME,3
        ADD     3,1
        LDA     0,NAME_OFFSET
        ADD     0,1
        STA     1,IC            ; step over the declaration
        LDA     0,LOCALS_STACK
        LDA     1,ROOM_FOR_LOCALS
        SUB     1,0
        LDA     1,LOCAL_SIZE,3
        ADD     0,1             ; the lowest LSP that leaves room
        LDA     0,LSP
        SUBZ#   1,0,SNC
        JMP     NO_ROOM_FOR_LOCAL
        LDA     1,LOCAL_SIZE,3
        SUB     1,0
        STA     0,LSP
        STA     3,@LSP
        INC     0,0
        NEXT
NO_ROOM_FOR_LOCAL:
        LDA     0,.+2
        JMP     @FAULT_VECTOR
        LOCALS_OVERFLOW
ROOM_FOR_LOCALS:
        LOCALS_ROOM
NAME_OFFSET:
        LOCAL_NAME

; A local lies as far from the newest as their totals differ.
        .MACRO  FIND_LOCAL      ; AC3 <- the local whose declaration is named inline
        LDA     3,@IC
        LDA     1,LOCAL_TOTAL,3
        LDA     3,@LSP
        LDA     0,LOCAL_TOTAL,3
        SUB     1,0
        LDA     3,LSP
        ADD     0,3
%

;       | LOCAL_FETCH | declaration |
LOCAL_FETCH:
        PUSH
        FIND_LOCAL
        LDA     0,1,3
        NEXT

LOCAL_ADDRESS:
        PUSH
        FIND_LOCAL
        INC     3,0
        NEXT

;       | RELEASE | words |
RELEASE:
        LDA     1,@IC
        LDA     3,LSP
        ADD     1,3
        STA     3,LSP
        NEXT

; When every caller is forgotten, so are their locals.
EMPTY_LOCALS:
        LDA     1,LOCALS_STACK
        STA     1,LSP
        JMP     @.+1
        EMPTY_RETURN

; -------------------------------------------------------------------- the heap
; Its blocks lie end to end from CEILING up.  Each begins with its size, counting
; that word, in which bit 0 is set if the block is free.

; ( size -- block | 0 )  The first free block that is big enough.
FIRST_FIT:
        LDA     3,CEILING
TRY_BLOCK:
        LDA     1,0,3
        MOVL#   1,1,SNC
        JMP     PASS_BLOCK
        ADDOR   1,1             ; clears bit 0
        SUBZ#   0,1,SZC
        JMP     FITTED
PASS_BLOCK:
        ADD     1,3
        MOV     1,1,SZR
        JMP     TRY_BLOCK
        SUB     3,3
FITTED: MOV     3,0
        NEXT

; ( addr -- block | 0 )  The last block that begins below addr.
BLOCK_BELOW:
        SUB     1,1
        STA     1,SCRATCH
        LDA     3,CEILING
WALK_HEAP:
        LDA     1,0,3
        MOVL    1,1
        MOVZR   1,1,SZR         ; its size; 0 at the heap's end
        SUBZ#   0,3,SZC
        JMP     WALKED
        STA     3,SCRATCH
        ADD     1,3
        JMP     WALK_HEAP
WALKED: LDA     0,SCRATCH
        NEXT

; ------------------------------------------------------------------- the clock
; The real-time clock only ticks, so an interrupt has to count the ticks.  That
; begins when a program first asks for the time, and not before.

; ( -- ud )  The milliseconds so far.
TICKS:  INTDS
        LDA     1,TICK_ADDRESS
        STA     1,1             ; where an interrupt leads
        LDA     1,ALL_BUT_CLOCK
        MSKO    1
        LDA     1,KILOHERTZ
        DOA     1,RTC
        SKPBN   RTC
        SKPDZ   RTC
        JMP     .+2
        NIOS    RTC             ; it was neither busy nor done
        PUSH
        LDA     0,MILLISECONDS+1
        PUSH
        LDA     0,MILLISECONDS
        INTEN
        NEXT

; ( u -- )  Waits until the low half of the count is no longer u.
AWAIT_TICK:
        SKPBN   CPU
        INTEN
        LDA     1,MILLISECONDS+1
        SUB#    0,1,SNR
        WAIT
        POP
        NEXT

TICK:   STA     0,TICK_AC0
        LDA     0,0
        STA     0,TICK_PC
        LDA     0,WILD_ADDRESS
        STA     0,0             ; the kernel needs location 0 back
        LDA     0,TICK_AC0
        SKPDN   RTC
        JMP     @TICK_PC        ; the punch has the same mask bit, and would never stop asking
        NIOS    RTC
        ISZ     MILLISECONDS+1
        JMP     .+3
        ISZ     MILLISECONDS
        JMP     .+1
        INTEN
        JMP     @TICK_PC

TICK_ADDRESS:   TICK
WILD_ADDRESS:   WILD_JUMP
ALL_BUT_CLOCK:  -1-1B13
KILOHERTZ:      3
