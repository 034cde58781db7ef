; THE KERNEL, PART 2: THE THREAD
;
; Why thread at all?  A Forth word is mostly a list of other words.  Copying in
; their machine code would soon fill 4K, and keeping the text would mean looking
; each name up again at every run.  A list of addresses takes one word for each,
; needs no search, and is so easy to make that the compiler is a few lines long.
; The price is a little time between one word and the next: 6.9 us on a Nova 1200.
;
; Every word has an entry, and an entry's address is that of its code field: one
; word that points at machine code.  Parameters may follow.  The parameters of a
; word made with a colon are a thread, a list of the entries that it uses.
;
;       : SQUARE DUP * ;
;
;       SQUARE                  DUP
;       +--------+              +--------+
;       | link   |              | link   |
;       | 6 SQU  |              | 3 DUP  |
;       | DOCOL  |     W -----> | code --+----> INC 2,2        <-- PC
;  IC ->| DUP ---+-----^        +--------+      STA 0,0,2
;       | *      |                              LDA 3,@IC
;       | EXIT   |                              JMP @0,3
;       +--------+
;
; The processor cannot run a thread.  NEXT does: it moves IC to the next cell,
; fetches that cell into W, and jumps to wherever W's code field points.  Those
; two levels are why this is called indirect threading, and each of them is one
; of the Nova's indirect bits.  Every primitive ends with its own copy of NEXT,
; so there is no interpreter loop anywhere.

        .MACRO  NEXT
        LDA     3,@IC           ; advance IC, then W <- the thread cell
        JMP     @0,3            ; jump through W's code field
%

        .MACRO  WAIT            ; a device is not ready: see RETRY, below
        JMP     @IDLE_VECTOR
%

        .LOC    ROM_START
        JMP     @.+2            ; START here for an empty dictionary,
        JMP     @.+2            ; or here to keep it
        COLD
        WARM

; ----------------------------------------------------------------- code fields
; A colon word, a constant and a variable differ only in which of these their
; code field points at.  Each finds the entry's parameters through W.

; A word made by CREATE ... DOES> has its code field pointed into the word that
; made it, at two instructions that DOES> compiled there ahead of a thread:
KEEP_W      = MOV 3,1
CALL_DODOES = JSR @DOES_VECTOR  ; AC3 <- the thread

DODOES: PUSH
        INC     1,0             ; push the parameters' address
        NEG     3,3             ; aim one cell short of the thread,
        COM     3,3             ; and carry on as a colon word does

; Colon saves IC on the return stack and aims it at the new thread.  NEXT adds
; one to IC before using it, so W, one short of the first cell, is just right.
DOCOL:  LDA     1,IC
        DSZ     RP
        STA     1,@RP           ; remember the calling cell
        STA     3,IC            ; IC <- W
        NEXT

;       CUBE   | DOCOL | DUP | SQUARE | * | EXIT |
;                                ^
;       return stack  | ... | ---' |  <- RP
;
;       SQUARE | DOCOL | DUP | * | EXIT |
;                         ^
;                         IC, once DOCOL and its NEXT have run
;
; Semicolon compiles EXIT, an ordinary cell that undoes DOCOL.
EXIT:   LDA     1,@RP
        ISZ     RP
        STA     1,IC            ; IC <- the calling cell
        NEXT

DOCON:  PUSH
        LDA     0,1,3           ; a constant pushes its parameter
        NEXT

DOVAR:  PUSH
        INC     3,0             ; a variable pushes its parameter's address
        NEXT

; EXECUTE is the second half of NEXT, with a W from the stack.
EXECUTE:
        MOV     0,3
        POP
        JMP     @0,3

; A primitive that must wait jumps through IDLE_VECTOR with W untouched, and
; normally lands here, to start again.  The library `tasks` aims the vector at
; its own code, and so runs the other tasks in the meantime.
RETRY:  JMP     @0,3

; Does nothing.  SIGNAL compiles it where a debugger should look up.
BEACON: NEXT

; ----------------------------------------------------------------- inline data
; These entries take the cells after their own as data, and leave IC beyond it.

;       | LIT | 5 |
LIT:    PUSH
        LDA     0,@IC           ; the same trick as in NEXT
        NEXT

;       | STRING | 2 | O | K |          ( -- addr n )
STRING: PUSH
        LDA     0,@IC           ; the length
        LDA     3,IC
        INC     3,1
        INC     2,2
        STA     1,0,2           ; the characters' address
        ADD     0,3
        STA     3,IC            ; step over them
        NEXT

;       | BRANCH | offset |     The offset counts from its own cell.
BRANCH: LDA     3,IC
        LDA     1,1,3
        ADD     1,3
        STA     3,IC
        NEXT

        .MACRO  SKIP_OFFSET     ; a branch is not taken
        ISZ     IC
%

; IF, WHILE and UNTIL compile this.
ZERO_BRANCH:
        NEGZ    0,0             ; only negating zero carries
        POP_AND SZC
        JMP     BRANCH          ; the flag was false
        SKIP_OFFSET
        NEXT

; ---------------------------------------------------------------- counted loops
; A loop keeps its limit on the return stack, with its index on top.

;       | QUERY_DO | offset to the loop's end |
QUERY_DO:
        LDA     1,0,2
        SUB#    0,1,SZR
        JMP     SOME_TO_DO
        POP2                    ; there is nothing to do
        JMP     BRANCH
SOME_TO_DO:
        SKIP_OFFSET

DO:     LDA     1,0,2
        DSZ     RP
        STA     1,@RP           ; the limit
        DSZ     RP
        STA     0,@RP           ; the index
        POP2
        NEXT

;       | LOOP | offset to the loop's start |
LOOP:   LDA     3,RP
        LDA     1,0,3
        INC     1,1
        STA     1,0,3           ; count the index
        LDA     3,1,3
        SUB#    1,3,SZR
        JMP     BRANCH          ; it has not reached the limit
LOOP_ENDED:
        SKIP_OFFSET
UNLOOP: ISZ     RP
        ISZ     RP
        NEXT

; +LOOP ends when the index crosses between limit - 1 and limit, either way.
; That is when adding the step to index - limit carries, for a positive step, or
; fails to, for a negative one.
PLUS_LOOP:
        LDA     3,RP
        LDA     1,0,3
        ADD     0,1
        STA     1,0,3           ; step the index
        LDA     3,1,3
        SUB     3,1
        SUB     0,1             ; the old index - limit
        MOVL    0,3             ; carry <- the step's sign
        ADD     0,1             ; a carry out complements it
        POP_AND SNC
        JMP     BRANCH
        JMP     LOOP_ENDED
