; THE STANDARD ROM: ITS OWN VARIABLES AND PRIMITIVES
;
; This ROM is the kernel and the nucleus, unchanged, and then the rest of
; Forth-2012.  Here is the little more that it needs in machine code.

; Its variables and buffers lie at the top of core, above the dictionary.
PAD_SIZE      = 256.
HOLD_SIZE     = 128.
BLOCK_SIZE    = 1024.
BUFFER_COUNT  = 3               ; two for the program, one for the block being loaded
MOST_FILES    = 8.
RETURN_ROOM   = RETURN_STACK-RETURN_GUARD-1
MARKS         = PRECEDENCE+COMPILE_ONLY
BUFFER_ROOM   = BUFFER_COUNT*(BLOCK_SIZE+2)

BLOCK_BUFFERS = CORE_END-BUFFER_ROOM
        .IFE    STANDARD-2      ; `full` takes them from its heap, if they are used
BLOCK_BUFFERS = CORE_END
        .ENDC
STRINGS       = BLOCK_BUFFERS-(2*LINE_SIZE)     ; for S" outside a definition
WORD_BUFFER   = STRINGS-LINE_SIZE-2
PAD_BUFFER    = WORD_BUFFER-PAD_SIZE
HOLD_BUFFER   = PAD_BUFFER-HOLD_SIZE
FILE_LINES    = HOLD_BUFFER-MOST_FILES          ; each included file's line buffer
VARIABLES     = FILE_LINES-16.

BLK           = VARIABLES
SOURCE_ID     = VARIABLES+1
FILE_DEPTH    = VARIABLES+2     ; how many files are being included
LINE_ID       = VARIABLES+3     ; which of all the lines ever read is the source,
LINES_READ    = VARIABLES+4     ; and how many those are
SCR           = VARIABLES+5
LAST_BUFFER   = VARIABLES+6     ; the one that UPDATE marks
HELD          = VARIABLES+7     ; the first character of the pictured number
OVERFLOWED    = VARIABLES+10    ; the number being read has outgrown 32 bits
NEXT_STRING   = VARIABLES+11
ABORT_TEXT    = VARIABLES+12    ; two words
SEEN_START    = VARIABLES+14    ; the thread that SEE is showing,
SEEN_END      = VARIABLES+15
SEEN          = VARIABLES+16    ; and the cell that it has come to

; ----------------------------------------------------------------- code fields
; A value runs as a constant does.  Its own code address is what lets TO know it.

DOVALUE:
        JMP     @.+1
        DOCON

DO2VALUE:
        JMP     DO2CON
DO2CON: PUSH
        LDA     0,2,3
        PUSH
        LDA     0,1,3
        NEXT

DOSYNONYM:
        JMP     DODEFER
DODEFER:
        LDA     3,1,3           ; W <- the entry that the parameter names
        JMP     @0,3

; ---------------------------------------------------------------------- stacks

PICK:   MOV     2,3
        SUB     0,3
        LDA     0,0,3
        NEXT

SP_FETCH:
        PUSH
        MOV     2,0
        NEXT

SP_STORE:
        MOV     0,2
        POP
        NEXT

TWO_R_FROM:
        LDA     3,RP
        ISZ     RP
        ISZ     RP
        JMP     .+2
TWO_R_FETCH:
        LDA     3,RP
        PUSH
        LDA     0,1,3
        PUSH
        LDA     0,0,3
        NEXT

; ------------------------------------------------------------------ arithmetic

; A cell, a character and an address unit are all one word, so CELLS and its
; like have nothing to do.
NOTHING:
        NEXT

INVERT: COM     0,0
        NEXT

LEFT_SHIFT:
        NEG     0,1
        POP
        MOV     1,1,SNR
        JMP     NOTHING
        MOVZL   0,0
        INC     1,1,SZR
        JMP     .-2
        NEXT

RIGHT_SHIFT:
        NEG     0,1
        POP
        MOV     1,1,SNR
        JMP     NOTHING
        MOVZR   0,0
        INC     1,1,SZR
        JMP     .-2
        NEXT

D_PLUS: LDA     1,0,2
        LDA     3,-2,2
        ADDZ    1,3,SZC         ; the low halves
        INC     0,0
        STA     3,-2,2
        LDA     1,-1,2
        ADD     1,0
        NIP
        NIP
        NEXT

; ---------------------------------------------------------------------- memory
; Each of these takes three items, and leaves through MOVED.

; ( from to u -- )
MOVE_UP:                        ; lowest address first
        SUBZL   1,1             ; the step: 1
        STA     1,SCRATCH
        LDA     3,-1,2
        LDA     1,0,2
        JMP     MOVE
MOVE_DOWN:
        ADC     1,1             ; -1
        STA     1,SCRATCH
        ADD     0,1
        LDA     3,-1,2
        ADD     1,3
        STA     3,-1,2
        LDA     3,0,2
        ADD     3,1
        LDA     3,-1,2
MOVE:   STA     2,SAVED_SP
        MOV     1,2
        STA     0,COUNT
        MOV     0,0,SNR
        JMP     MOVED
        LDA     1,SCRATCH
MOVE_ONE:
        LDA     0,0,3
        STA     0,0,2
        ADD     1,3
        ADD     1,2
        DSZ     COUNT
        JMP     MOVE_ONE
MOVED:  LDA     2,SAVED_SP
        NIP
        POP2
        NEXT

; ( addr u x -- )
FILL:   STA     2,SAVED_SP
        LDA     3,-1,2
        LDA     1,0,2
        NEG     1,1,SNR
        JMP     MOVED
FILL_ONE:
        STA     0,0,3
        INC     3,3
        INC     1,1,SZR
        JMP     FILL_ONE
        JMP     MOVED

; --------------------------------------------------------------------- devices

KEY_QUERY:
        PUSH
        ADC     0,0
        SKPDN   TTI
        SUB     0,0
        NEXT

; ( addr sector -- )  Each starts a transfer, which the data channel carries out.
READ_SECTOR:
        LDA     1,0,2
        DOA     0,DSK
        DOBS    1,DSK
        JMP     STARTED
WRITE_SECTOR:
        LDA     1,0,2
        DOA     0,DSK
        DOBP    1,DSK
STARTED:
        POP2
        NEXT

; ( -- status )  Zero if the transfer went well.
DISK_STATUS:
        SKPBZ   DSK
        WAIT
        PUSH
        DIA     0,DSK
        SKPDN   DSK
        ADC     0,0             ; the machine has no disk
        NEXT
