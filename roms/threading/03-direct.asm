; DIRECT THREADING: a cell is the address of machine code
; USES chained
;
;       IC:  |1| cell |  -->  |0| code |        colon word:  | JSR DOCOL | thread ...
;
; NEXT is the chained model's JMP @IC, with one link less.  A primitive needs no
; entry.  Any other word begins with a JSR, which leaves its parameters' address.

        PAGE_ZERO
DOCOL:  LDA     1,IC
        DSZ     RP
        STA     1,@RP
        NEGZL   3,3             ; one short of the thread,
        COMOR   3,3             ; with bit 0 set
        STA     3,IC
        NEXT
        MAIN_MEMORY

        PAGE_ZERO
DOCON:  PUSH
        LDA     0,0,3
        NEXT
        MAIN_MEMORY

        .MACRO  RUN
        JMP     0,3
%

        .MACRO  LAY_PRIMITIVE
^1      = ^2
%

        .MACRO  LAY_CONSTANT
^1:     JSR     DOCON
        ^2
%

        .MACRO  LAY_COLON
^1:     JSR     DOCOL
%

        .MACRO  LAY_CALL
        ^1
%
