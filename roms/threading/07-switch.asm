; SWITCH THREADING: one loop decodes every cell
;
;       for (;;) switch (w = *++ic) { case 0: ... break;  default: call w; }
;
; This is the interpreter that one writes in a language with no computed jump.
; A small number is a case, and anything else is the address of a thread.

INLINE_CONSTANTS = 1

CASES      = 177                ; the table
CASES_USED = 0

        .MACRO  NEXT
        JMP     DISPATCH
%

        PAGE_ZERO
DISPATCH:
        LDA     3,@IC
        LDA     1,MOST_CASES
        SUBZ#   1,3,SNC
        JMP     @CASES,3
DISPATCH_END:
DOCOL:  LDA     1,IC
        DSZ     RP
        STA     1,@RP
        STA     3,IC
        NEXT
MOST_CASES:
        400
        MAIN_MEMORY

        .MACRO  RUN
        JMP     DOCOL
%

        .MACRO  LAY_PRIMITIVE
^1      = CASES_USED
        PLACE   CASES+^1,^2
CASES_USED = CASES_USED+1
%

        .MACRO  LAY_COLON
^1      = .-1
%
