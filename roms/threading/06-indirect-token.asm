; INDIRECT TOKEN THREADING: a byte picks an entry from a table
; USES bytes bits
;
;       thread:  | 3 : 7 | ...      table:  | entry | ...      entry:  | code | ...
;
; The words are those of indirect threading.  common/bytes.asm has the rest of NEXT.

        .MACRO  RUN_TOKEN       ; the token is in AC3
        LDA     3,TOKENS,3      ; W
        JMP     @0,3
%

DOCOL:  LDA     1,IC
        DSZ     RP
        STA     1,@RP
        MOVOL   3,3             ; the code field's right byte
        STA     3,IC
        NEXT
