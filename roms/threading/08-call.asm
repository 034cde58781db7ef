; CALL THREADING: one loop calls each cell as a subroutine
; USES direct chained
;
;       for (;;) (*++ic)();
;
; The thread is that of direct threading.  Like any subroutine, a word does not
; know who called it, and must save AC3 if it has another use for that.

        PAGE_ZERO
DISPATCH:
        JSR     @IC
        JMP     DISPATCH
DISPATCH_END:
WAY_BACK:
        DISPATCH+1
        MAIN_MEMORY

        .MACRO  ENTER
        .IFN    AC3_BUSY
        STA     3,WAY_BACK
        .ENDC
%

        .MACRO  NEXT
        .IFN    AC3_BUSY
        JMP     @WAY_BACK
        .ENDC
        .IFE    AC3_BUSY
        JMP     0,3
        .ENDC
%

        .MACRO  RUN
        STA     3,SCRATCH
        LDA     3,WAY_BACK
        JMP     @SCRATCH
%

        .MACRO  LAY_PRIMITIVE
^1      = ^2.IN
%

        .MACRO  LAY_CONSTANT
^1:     STA     3,WAY_BACK
        JSR     DOCON
        ^2
%

        .MACRO  LAY_COLON
^1:     STA     3,WAY_BACK
        JSR     DOCOL
%
