; CHAINED THREADING: indirect, with a NEXT of one instruction
;
;       IC:  |1| cell |  -->  |1| entry |  -->  |0| code |
;
; The Nova goes on through an indirect chain for as long as bit 0 is set.  With
; that bit in IC and in every cell, one JMP makes all three fetches.  It leaves
; no W, so whatever has parameters must fetch the cell again.

        .MACRO  NEXT
        JMP     @IC
%

DOCOL:  LDA     3,IC
        DSZ     RP
        STA     3,@RP
        LDA     3,0,3           ; W, with its bit 0
        STA     3,IC
        NEXT

DOCON:  PUSH
        LDA     3,IC
        LDA     3,0,3
        LDA     0,1,3
        NEXT

; LDA 0,@IC would take the number for a link in the chain.
LIT:    PUSH
        ISZ     IC
        LDA     3,IC
        LDA     0,0,3
        NEXT

        .MACRO  RUN             ; no cell names the word, so DOCOL is of no use
        JMP     NEST
%

        PAGE_ZERO
NEST:   LDA     1,IC
        DSZ     RP
        STA     1,@RP
        ADDOR   3,3             ; set bit 0
        STA     3,IC
        NEXT
        MAIN_MEMORY

        .MACRO  LAY_CALL
        @^1
%
