; TOKEN THREADING: a byte picks machine code from a table
; USES bytes bits direct
;
;       thread:  | 3 : 7 | 0 : 2 | ...       table:  | code | code | ...
;
; The words are those of direct threading.  common/bytes.asm has the rest of NEXT.

        .MACRO  RUN_TOKEN       ; the token is in AC3
        JMP     @TOKENS,3
%

        PAGE_ZERO
DOCOL:  LDA     1,IC
        DSZ     RP
        STA     1,@RP
        NEGZL   3,3
        COM     3,3             ; the byte before the thread
        STA     3,IC
        NEXT
        MAIN_MEMORY
